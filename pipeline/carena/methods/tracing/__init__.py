"""From clicks on a scanned drawing to the curves that they mean."""
