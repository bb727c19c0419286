package ursc.runtime.control;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one JSON object, strictly. A library for this would be larger than the rest of the node. */
final class JsonParser {
    private static final int MAX_DEPTH = 16;
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,39})(\\.\\d{1,40})?([eE][-+]?\\d{1,3})?");
    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";

    private final String text;
    private int at;

    JsonParser(String text) {
        this.text = text;
    }

    JsonObject document() {
        expect("{");
        JsonObject object = object(1);
        skipSpace();
        if (at < text.length()) {
            throw expected("the end of the line");
        }
        return object;
    }

    private Object value(int depth) {
        if (depth > MAX_DEPTH) {
            throw new JsonException("JSON may be nested at most " + MAX_DEPTH + " deep");
        }
        if (take("{")) {
            return object(depth + 1);
        }
        if (take("[")) {
            return array(depth + 1);
        }
        if (take("\"")) {
            return string();
        }
        if (take("true")) {
            return true;
        }
        if (take("false")) {
            return false;
        }
        return take("null") ? JsonObject.Null.NULL : number();
    }

    private JsonObject object(int depth) {
        var object = new JsonObject();
        if (!take("}")) {
            do {
                expect("\"");
                String key = string();
                if (object.has(key)) {
                    throw new JsonException("the key \"" + key + "\" is given twice");
                }
                expect(":");
                object.putValue(key, value(depth));
            } while (take(","));
            expect("}");
        }
        return object;
    }

    private List<Object> array(int depth) {
        List<Object> items = new ArrayList<>();
        if (!take("]")) {
            do {
                items.add(value(depth));
            } while (take(","));
            expect("]");
        }
        return items;
    }

    private String string() {
        var out = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            out.append(c == '\\' ? escape() : c);
        }
        return out.toString();
    }

    private char escape() {
        char c = next();
        if (c == 'u') {
            int code = 0;
            for (int i = 0; i < 4; i++) {
                char digit = next();
                if (!HexFormat.isHexDigit(digit)) {
                    throw expected("four hex digits");
                }
                code = code << 4 | HexFormat.fromHexDigit(digit);
            }
            return (char) code;
        }
        int index = ESCAPES.indexOf(c);
        if (index < 0) {
            throw expected("a known escape");
        }
        return ESCAPED.charAt(index);
    }

    private char next() {
        if (at == text.length() || text.charAt(at) < ' ') {
            throw expected("the rest of a string");
        }
        return text.charAt(at++);
    }

    private BigDecimal number() {
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (!number.lookingAt()) {
            throw expected("a value");
        }
        at = number.end();
        return new BigDecimal(number.group());
    }

    private void expect(String token) {
        if (!take(token)) {
            throw expected(token);
        }
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private JsonException expected(String what) {
        return new JsonException("not a JSON object: expected " + what + " at character " + (at + 1));
    }
}
