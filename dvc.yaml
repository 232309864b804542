stages:
  ingest:
    cmd: carena run ingest --keep-going
    deps:
      - data/raw
    outs:
      - data/processed/records.duckdb:
          cache: false
          persist: true
  proofreading:
    cmd: carena run proofreading --keep-going
    deps:
      - data/processed/records.duckdb
      - data/raw
    outs:
      - data/processed/derived/proofreading:
          cache: false
          persist: true
  hydrostatics:
    cmd: carena run hydrostatics --keep-going
    deps:
      - data/processed/records.duckdb
      - data/raw
    outs:
      - data/processed/derived/hydrostatics:
          cache: false
          persist: true
  stability:
    cmd: carena run stability --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/hydrostatics
      - data/raw
    outs:
      - data/processed/derived/stability:
          cache: false
          persist: true
  resistance:
    cmd: carena run resistance --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/hydrostatics
      - data/raw
    outs:
      - data/processed/derived/resistance:
          cache: false
          persist: true
  propellers:
    cmd: carena run propellers --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/hydrostatics
      - data/processed/derived/resistance
      - data/raw
    outs:
      - data/processed/derived/propellers:
          cache: false
          persist: true
  sailing:
    cmd: carena run sailing --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/hydrostatics
      - data/processed/derived/stability
      - data/processed/derived/resistance
      - data/raw
    outs:
      - data/processed/derived/sailing:
          cache: false
          persist: true
  construction:
    cmd: carena run construction --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/hydrostatics
      - data/processed/derived/stability
      - data/raw
    outs:
      - data/processed/derived/construction:
          cache: false
          persist: true
  audit:
    cmd: carena run audit --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/proofreading
      - data/processed/derived/hydrostatics
      - data/processed/derived/stability
      - data/processed/derived/resistance
      - data/processed/derived/propellers
      - data/processed/derived/sailing
      - data/processed/derived/construction
      - data/raw
    outs:
      - data/processed/derived/audit:
          cache: false
          persist: true
  publish:
    cmd: carena run publish --keep-going --metrics data/processed/metrics.json
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/proofreading
      - data/processed/derived/hydrostatics
      - data/processed/derived/stability
      - data/processed/derived/resistance
      - data/processed/derived/propellers
      - data/processed/derived/sailing
      - data/processed/derived/construction
      - data/processed/derived/audit
      - data/raw
      - queries
    outs:
      - data/processed/carena.duckdb:
          cache: false
          persist: true
    metrics:
      - data/processed/metrics.json:
          cache: false
  report:
    cmd: carena run report --keep-going
    deps:
      - data/processed/records.duckdb
      - data/processed/derived/proofreading
      - data/processed/derived/hydrostatics
      - data/processed/derived/stability
      - data/processed/derived/resistance
      - data/processed/derived/propellers
      - data/processed/derived/sailing
      - data/processed/derived/construction
      - data/processed/derived/audit
      - data/processed/carena.duckdb
      - data/raw
    outs:
      - data/processed/reports:
          cache: false
          persist: true
