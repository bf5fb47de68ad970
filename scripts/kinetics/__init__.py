"""Reference values from detailed chemistry; scripts/flamelets runs them."""
