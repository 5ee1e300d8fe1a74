"""What the bench and a device both speak: ports, bit codecs and declarations. No railway decisions."""
