"""The parts of scripts/validate: manifest -> runs -> methods -> evidence -> page."""
