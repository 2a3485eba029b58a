package queuewright.render.style;

import java.awt.Color;
import queuewright.model.words.Keyword;

/** The colours that the window, the drawing and the charts share. */
public enum Theme implements Keyword {
    LIGHT,
    DARK;

    // Blue, vermilion and bluish green first, after Okabe and Ito: readers with a colour deficiency tell them apart.
    private static final int[] LIGHT_SERIES = {
        0x0969da, 0xbc4c00, 0x008a6a, 0xb0498a, 0x24292f, 0x9a7b00, 0x2f9bc9, 0x6e7781
    };
    private static final int[] DARK_SERIES = {
        0x58a6ff, 0xf0883e, 0x2fc7a0, 0xe58fc3, 0xe6edf3, 0xe3d14a, 0x9adcf7, 0x8b949e
    };

    public Color background() {
        return pick(0xffffff, 0x0d1117);
    }

    public Color text() {
        return pick(0x24292f, 0xc9d1d9);
    }

    public Color mutedText() {
        return pick(0x656d76, 0x8b949e);
    }

    public Color border() {
        return pick(0xd0d7de, 0x30363d);
    }

    public Color grid() {
        return pick(0xeaeef2, 0x21262d);
    }

    public Color accent() {
        return series(0);
    }

    public Color danger() {
        return pick(0xcf222e, 0xf85149);
    }

    /** The colour of the class or curve with this index. */
    public Color series(int index) {
        int at = Math.floorMod(index, LIGHT_SERIES.length);
        return pick(LIGHT_SERIES[at], DARK_SERIES[at]);
    }

    public static Color translucent(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
    }

    public Color pick(int light, int dark) {
        return new Color(this == LIGHT ? light : dark);
    }
}
