"""Global slip around a wall."""
