"""The cantilever wall, vectorised over walls. x runs from the toe tip, y up from the underside of the base."""
