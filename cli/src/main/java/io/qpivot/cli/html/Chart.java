package io.qpivot.cli.html;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A chart in inline SVG. Marks are drawn last, once the axes have seen all the data. */
public final class Chart {
  public static final String GREY = "#a0a7b0";

  private static final List<String> COLOURS =
      List.of(
          "#1f6fb2", "#e8862d", "#3a9b5c", "#c9403f", "#8561b5", "#2aa7b3", "#c9a227", "#d0629f",
          "#7a5c48", "#86b9e4", "#9bc86b");
  private static final int LEFT = 72;
  private static final int RIGHT = 38;
  private static final int TOP = 10;
  private static final int WIDTH = 770;

  /** How far a label keeps from the centre of any dot. */
  private static final double CLEARANCE = 4;

  private final Axis across;
  private final Axis up;
  private int height = 330;
  private final List<Supplier<String>> marks = new ArrayList<>();
  private final List<double[]> dots = new ArrayList<>();
  private final List<Rectangle2D> labels = new ArrayList<>();
  private final StringBuilder legend = new StringBuilder();

  /** Starts empty. */
  public Chart(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  /** Makes it about half as tall. */
  public Chart low() {
    height = 170;
    return this;
  }

  /** A bar from 0, which shows its name under the pointer. */
  public Chart bar(double left, double right, double value, String colour, String name) {
    return polygon(
        new double[] {left, left, right, right}, new double[] {0, value, value, 0}, colour, name);
  }

  /** The colour of a series. */
  public static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  public Chart line(double[] x, double[] y, String colour) {
    include(x, y);
    marks.add(
        () ->
            format(
                "<polyline fill='none' stroke-width='1.6' stroke-linejoin='round' stroke='%s' points='%s'/>",
                colour, points(x, y)));
    return this;
  }

  /** A filled shape that shows its name under the pointer. */
  public Chart polygon(double[] x, double[] y, String colour, String name) {
    include(x, y);
    marks.add(
        () ->
            format("<polygon fill='%s' points='%s'>%s</polygon>", colour, points(x, y), tip(name)));
    return this;
  }

  /** A dot that shows its name under the pointer, and beside it if {@code labelled}. */
  public Chart dot(
      double x, double y, double radius, String colour, String name, boolean labelled) {
    across.including(x);
    up.including(y);
    marks.add(
        () ->
            format(
                "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s'>%s</circle>",
                px(x), py(y), radius, colour, tip(name)));
    if (labelled) {
      dots.add(new double[] {x, y});
      marks.add(() -> label(px(x), py(y), name));
    }
    return this;
  }

  /** Takes the first place around a dot that is free; with none, the name shows only on hover. */
  private String label(double x, double y, String name) {
    double half = 3.5 * name.length();
    for (double[] offset : new double[][] {{half + 7, 0}, {0, 13}, {-half - 7, 0}, {0, -13}}) {
      Rectangle2D box =
          new Rectangle2D.Double(x + offset[0] - half, y + offset[1] - 8, 2 * half, 16);
      if (box.getMaxX() < LEFT + WIDTH + RIGHT
          && labels.stream().noneMatch(box::intersects)
          && dots.stream().noneMatch(dot -> touches(box, px(dot[0]), py(dot[1])))) {
        labels.add(box);
        return text(box.getCenterX(), box.getCenterY() + 4, "middle", name);
      }
    }
    return "";
  }

  private static boolean touches(Rectangle2D label, double x, double y) {
    return label.intersects(x - CLEARANCE, y - CLEARANCE, 2 * CLEARANCE, 2 * CLEARANCE);
  }

  /** Adds an entry to the legend. */
  public Chart key(String colour, String name) {
    legend.append(
        format("<span><i style='background:%s'></i>%s</span> ", colour, Page.escape(name)));
    return this;
  }

  private void include(double[] x, double[] y) {
    for (int k = 0; k < x.length; k++) {
      across.including(x[k]);
      up.including(y[k]);
    }
  }

  private double px(double x) {
    return LEFT + WIDTH * across.share(x);
  }

  private double py(double y) {
    return TOP + height * (1 - up.share(y));
  }

  private String points(double[] x, double[] y) {
    StringBuilder points = new StringBuilder();
    for (int k = 0; k < x.length; k++) {
      points.append(format("%.1f,%.1f ", px(x[k]), py(y[k])));
    }
    return points.toString();
  }

  private static String tip(String name) {
    return "<title>" + Page.escape(name) + "</title>";
  }

  private static String text(double x, double y, String anchor, String text) {
    return format(
        "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, Page.escape(text));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  String toHtml() {
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg viewBox='0 0 %d %d' role='img'>",
                LEFT + WIDTH + RIGHT, TOP + height + (across.title.isEmpty() ? 24 : 46)));
    for (double tick : across.ticks()) {
      svg.append(format("<path class='grid' d='M%.1f %dv%d'/>", px(tick), TOP, height));
      svg.append(text(px(tick), TOP + height + 17, "middle", across.labels.apply(tick)));
    }
    for (double tick : up.ticks()) {
      svg.append(format("<path class='grid' d='M%d %.1fh%d'/>", LEFT, py(tick), WIDTH));
      svg.append(text(LEFT - 7, py(tick) + 4, "end", up.labels.apply(tick)));
    }
    svg.append(text(LEFT + WIDTH / 2.0, TOP + height + 38, "middle", across.title));
    svg.append("<g transform='rotate(-90)'>")
        .append(text(-TOP - height / 2.0, 13, "middle", up.title))
        .append("</g>\n");
    marks.forEach(mark -> svg.append(mark.get()).append('\n'));
    return svg + "</svg>\n<p class='legend'>" + legend + "</p>\n";
  }
}
