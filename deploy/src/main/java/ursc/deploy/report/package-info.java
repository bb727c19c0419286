/** Results for people and their tools: JSON, waveforms, and self-contained HTML pages. Changes nothing that it shows. */
@NullMarked
package ursc.deploy.report;

import org.jspecify.annotations.NullMarked;
