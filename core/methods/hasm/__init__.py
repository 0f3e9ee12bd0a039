"""High accuracy surface modelling."""
