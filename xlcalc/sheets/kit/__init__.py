"""What every template is built with: a document of cells, the parts that fill it, and the renderer."""
