"""From stacks of images to the peaks that stand out in them."""
