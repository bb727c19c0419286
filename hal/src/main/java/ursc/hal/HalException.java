package ursc.hal;

import java.io.IOException;

/** The radio cannot be used. The message gives the cause and the mend, and is fit to show to a user. */
public final class HalException extends IOException {
    private static final long serialVersionUID = 1;

    public HalException(String message) {
        super(message);
    }

    public HalException(String message, Throwable cause) {
        super(message, cause);
    }
}
