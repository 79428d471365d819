"""Label formats: MOT, CVAT, COCO and Pascal VOC."""
