package org.zonoreach.app.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.output.InertText;

/** Draws with Java2D, at two dots to the pixel. */
final class PngSurface implements Surface {
    private static final int SCALE = 2;

    private final BufferedImage image;
    private final Graphics2D graphics;

    PngSurface(int width, int height) {
        image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
        try {
            graphics = image.createGraphics();
            graphics.getFontMetrics();
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new BadInputException(
                    "this Java finds no fonts to draw a PNG with. Install fontconfig and a font, or write .svg.", e);
        }
        graphics.scale(SCALE, SCALE);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    }

    @Override
    public void area(double[][] points, Style style, String tip) {
        Path2D path = trace(points);
        path.closePath();
        graphics.setColor(colour(style, style.fill()));
        graphics.fill(path);
        stroke(path, style);
    }

    @Override
    public void line(double[][] points, Style style) {
        stroke(trace(points), style);
    }

    @Override
    public void dots(double[][] points, Style style) {
        graphics.setColor(colour(style, style.fill()));
        double size = style.width();
        for (double[] point : points) {
            graphics.fill(new Ellipse2D.Double(point[0] - size / 2, point[1] - size / 2, size, size));
        }
    }

    @Override
    public void text(String text, double x, double y, Placement placement, Style style) {
        String shown = InertText.printable(text);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) style.width()));
        graphics.setColor(colour(style, 1));
        double width =
                graphics.getFontMetrics().getStringBounds(shown, graphics).getWidth();
        double shift = switch (placement) {
            case AFTER -> 0;
            case BEFORE -> -width;
            case CENTRED, UPWARDS -> -width / 2;
        };
        AffineTransform before = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(placement == Placement.UPWARDS ? -Math.PI / 2 : 0);
        graphics.drawString(shown, (float) shift, 0f);
        graphics.setTransform(before);
    }

    void write(OutputStream out) throws IOException {
        graphics.dispose();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private static Path2D trace(double[][] points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0][0], points[0][1]);
        for (int i = 1; i < points.length; i++) {
            path.lineTo(points[i][0], points[i][1]);
        }
        return path;
    }

    private void stroke(Path2D path, Style style) {
        if (style.width() > 0) {
            float[] dashes = style.dashed() ? new float[] {4, 4} : null;
            graphics.setStroke(new BasicStroke(
                    (float) style.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            graphics.setColor(colour(style, 1));
            graphics.draw(path);
        }
    }

    private static Color colour(Style style, double opacity) {
        return new Color((int) Math.round(255 * opacity) << 24 | style.colour(), true);
    }
}
