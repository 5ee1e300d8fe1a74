"""The driver, the DMI and the recorder."""
