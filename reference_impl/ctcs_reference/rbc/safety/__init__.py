"""The RBC's safety layers: Euroradio towards trains, and RSSP-II towards the trackside."""
