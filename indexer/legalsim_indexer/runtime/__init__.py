"""What a long command runs on: workers, progress, and stages that are kept."""
