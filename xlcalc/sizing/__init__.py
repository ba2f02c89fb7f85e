"""The cheapest wall that passes: the walls to choose from, and the search among them."""
