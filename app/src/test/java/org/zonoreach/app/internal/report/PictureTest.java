package org.zonoreach.app.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.zonoreach.app.internal.cli.Problems.TURN;
import static org.zonoreach.app.internal.cli.Problems.with;

import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.cli.Problems;

class PictureTest {
    @TempDir
    Path folder;

    private Document svg(String problem, String axes) throws Exception {
        Path file = folder.resolve("picture.svg");
        Cli run = Cli.withInput(problem, "run", "-", "--axes", axes, "--out", file);
        assertThat(file).as(run.err()).exists();
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    /** The polygons of a layer, in pixels, without the legend's sample. */
    private static List<Path2D> polygons(Document svg, String layer) {
        List<Path2D> polygons = new ArrayList<>();
        NodeList paths = svg.getElementsByTagName("path");
        for (int p = 0; p < paths.getLength(); p++) {
            Element path = (Element) paths.item(p);
            if (path.getAttribute("class").equals(layer)) {
                String[] numbers = path.getAttribute("d").replaceAll("[MZ]", "").split(" ", -1);
                Path2D polygon = new Path2D.Double();
                polygon.moveTo(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]));
                for (int i = 2; i < numbers.length; i += 2) {
                    polygon.lineTo(Double.parseDouble(numbers[i]), Double.parseDouble(numbers[i + 1]));
                }
                polygons.add(polygon);
            }
        }
        return polygons.isEmpty() ? polygons : polygons.subList(1, polygons.size());
    }

    /** TURN's start, drawn last, is [1, 2] x [3, 5], and so gives the scale. */
    private static boolean covers(Document svg, String layer, double x, double y) {
        var start = polygons(svg, "method0").get(1).getBounds2D();
        double across = start.getMinX() + (x - 1) * start.getWidth();
        double down = start.getMaxY() - (y - 3) / 2 * start.getHeight();
        return polygons(svg, layer).stream().anyMatch(polygon -> polygon.contains(across, down));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    steps: 1                                           | method0 | -4.9 | 1.9 | -4.9 | 2.1
                    safety: {stayIn: {upper: [null, 6]}}               | unsafe  | 0    | 6.1 | 0    | 5.9
                    safety: {avoid: [{lower: [-1, 2], upper: [0, 3]}]} | unsafe  | -0.1 | 2.9 | 0.1  | 2.9
                    safety: {avoid: [{H: [[-1, 1]], h: [0]}]}          | unsafe  | 1.6  | 1.5 | 1.4  | 1.5
                    """)
    void drawsThingsWhereTheyAre(String change, String layer, double x, double y, double outX, double outY)
            throws Exception {
        Document svg = svg(with(TURN, change), "x1,x2");
        assertThat(covers(svg, layer, x, y)).isTrue();
        assertThat(covers(svg, layer, outX, outY)).isFalse();
    }

    @Test
    void aRegionThatDependsOnAHiddenStateIsNotCalledUnsafe() throws Exception {
        Document svg = svg(with(TURN, "safety: {avoid: [{lower: [-1, 2], upper: [0, 3]}]}"), "x1");
        assertThat(polygons(svg, "unsafe")).isEmpty();
        assertThat(polygons(svg, "maybe")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{initial: {center: [0, 0]}, steps: 0}",
                "{initial: {center: [1e9, 1e-300], radius: [1e-7, 0]}}",
                "{initial: {generators: [[1, 1]]}, steps: 900}",
                "{initial: {radius: [1e299, 1e299]}, safety: {avoid: [{H: [[1, 1]], h: [0]}]}}"
            })
    void drawsPointsSegmentsAndExtremes(String change) throws Exception {
        for (String axes : List.of("1,2", "1")) {
            assertThat(svg(with(TURN, change), axes).getDocumentElement().getTextContent())
                    .contains("reachable sets")
                    .doesNotContain("NaN");
        }
    }

    @Test
    void namesStayText() throws Exception {
        assertThat(svg(Problems.ring("<b>&", "a,b"), "a,b,<b>&")
                        .getDocumentElement()
                        .getTextContent())
                .contains("<b>&", "a,b");
    }

    @Test
    void thePngShowsWhatTheSvgDoes() throws Exception {
        String problem = with(TURN, "safety: {avoid: [{lower: [-1, 2], upper: [0, 3]}]}");
        Path file = folder.resolve("picture.png");
        Cli run = Cli.withInput(problem, "run", "-", "--axes=1,2", "--out", file);
        assumeFalse(run.err().contains("no fonts"), run.err());
        BufferedImage image = ImageIO.read(file.toFile());
        Document svg = svg(problem, "1,2");
        var region = polygons(svg, "unsafe").get(0).getBounds2D();
        assertThat(image.getRGB((int) (2 * region.getCenterX()), (int) (2 * region.getCenterY())) & 0xffffff)
                .isEqualTo(Layers.UNSAFE.colour());
        assertThat(image.getWidth() / 2.0)
                .isCloseTo(Double.parseDouble(svg.getDocumentElement().getAttribute("width")), within(0.0));
    }
}
