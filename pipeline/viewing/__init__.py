"""What an analyst looks at and hands on: a snapshot, a video layer and a film."""
