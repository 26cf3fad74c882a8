# The rows of the table that are pixel formats.
PIXTILE_FORMATS := $(shell awk -F'"' '/^(MULTI_PLANAR|TILED)/ { print $$2 }' $(SRC_PATH)/libavutil/pixtile_table.inc)
