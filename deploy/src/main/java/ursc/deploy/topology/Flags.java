package ursc.deploy.topology;

import java.util.OptionalDouble;
import ursc.deploy.text.BadInputException;
import ursc.deploy.text.Cursor;

/** The user's options for reading a topology. One that the file has no use for is an error, never ignored. */
record Flags(OptionalDouble rangeMetres, OptionalDouble minPdr) {
    Flags {
        double range = rangeMetres.orElse(1);
        if (!Double.isFinite(range) || range <= 0) {
            throw new BadInputException("--range is " + range + "; give a distance in metres above 0");
        }
        double pdr = minPdr.orElse(0);
        if (Double.isNaN(pdr) || pdr < 0 || pdr > 1) {
            throw new BadInputException("--min-pdr is " + pdr + "; give a delivery ratio from 0 to 1, such as 0.8");
        }
    }

    double forPositions(Cursor text) {
        refuseMinPdr(text, "a list of positions");
        return rangeMetres.orElseThrow(
                () -> text.fileError("holds positions; pass --range METRES to say how far a radio reaches"));
    }

    double forMeasuredLinks(Cursor text) {
        refuseRange(text, "a table of measured links");
        return minPdr.orElse(TopologyFile.DEFAULT_MIN_PDR);
    }

    void refuseBoth(Cursor text, String kind) {
        refuseRange(text, kind);
        refuseMinPdr(text, kind);
    }

    private void refuseRange(Cursor text, String kind) {
        if (rangeMetres.isPresent()) {
            throw text.fileError("is " + kind + ", which gives its own links; leave out --range, which is for a table"
                    + " of positions (id x y)");
        }
    }

    private void refuseMinPdr(Cursor text, String kind) {
        if (minPdr.isPresent()) {
            throw text.fileError("is " + kind + ", without delivery ratios; leave out --min-pdr, which is for a table"
                    + " of measured links (src dst pdr)");
        }
    }
}
