package montel.engine.export;

import montel.scene.Scene;

/** A picture to be saved as a PNG. */
public record PngRequest(Scene scene, int width, int height, boolean antialias, Overlay overlay) {}
