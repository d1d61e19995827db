package org.ruinsheet.workbooks.tables;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a text file's encoding. */
final class Encodings {
    private static final int SAMPLE = 1 << 16;
    private static final String WESTERN = "windows-1252";
    private static final List<String> CODE_PAGES = List.of(
            WESTERN,
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "GBK",
            "windows-31j",
            "x-windows-949",
            "Big5",
            "x-MacRoman",
            "IBM850");

    private Encodings() {}

    /** The Unicode encoding that a byte-order mark, the zero bytes or a clean decoding shows; else null. */
    static @Nullable Charset unicode(byte[] bytes) {
        String mark = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (mark.startsWith("fffe") || mark.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        int size = Math.min(SAMPLE, bytes.length);
        for (int i = 0; i < size; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > size / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return (mark.startsWith("efbbbf") || isUtf8(bytes)) ? StandardCharsets.UTF_8 : null;
    }

    /** The code page in which most of the expected headings appear; the Western one if they do not tell. */
    static Charset codePage(byte[] bytes, Collection<String> headings) {
        Charset best = Charset.forName(WESTERN);
        long most = 0;
        for (String name : CODE_PAGES) {
            if (Charset.isSupported(name)) {
                String start = Line.key(new String(bytes, 0, Math.min(SAMPLE, bytes.length), Charset.forName(name)));
                long found =
                        headings.stream().map(Line::key).filter(start::contains).count();
                if (found > most) {
                    most = found;
                    best = Charset.forName(name);
                }
            }
        }
        return best;
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(SAMPLE);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
