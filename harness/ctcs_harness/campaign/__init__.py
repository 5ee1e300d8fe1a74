"""What a certification campaign adds to a run: evidence, resuming, reviews, waivers and sealed reports."""
