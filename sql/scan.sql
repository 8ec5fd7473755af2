-- Finds the exact repeats in sequences(id, seq), which it reads once, and leaves them in the table
-- repeats. Needs both libraries. If it fails, that table stays as it was.
--
--   @min_length  12        bases in a repeat
--   @min_copies  3
--   @max_period  100
--   @progress    10000000  a sequence with more bases than this is named when it is done

CREATE TEMP TABLE scan_results(id TEXT PRIMARY KEY, runs, progress);

INSERT INTO scan_results
SELECT id,
       (SELECT json_group_array(json_array(start, stop, period, motif)) FROM cover_runs(upper(seq))
        WHERE length >= coalesce(@min_length, 12) AND copies >= coalesce(@min_copies, 3)
          AND period <= coalesce(@max_period, 100) AND motif NOT GLOB '*[^ACGT]*'),
       iif(length(seq) > coalesce(@progress, 10000000), print_progress('scanned ' || id), NULL)
FROM sequences WHERE true
ON CONFLICT DO UPDATE SET id = cover_error('two sequences are called ' || id);

CREATE TABLE IF NOT EXISTS repeats(id TEXT, start INTEGER, stop INTEGER, period INTEGER,
                                   copies REAL, motif TEXT, canonical TEXT);
DELETE FROM repeats WHERE EXISTS (SELECT * FROM scan_results);

-- The canonical motif is the same on either strand, wherever the repeat starts.
INSERT INTO repeats(id, start, stop, period, copies, motif, canonical)
SELECT id, start, stop, period, (stop - start + 1.0) / period, motif, canonical_motif(motif)
FROM (SELECT s.id, value ->> 0 AS start, value ->> 1 AS stop, value ->> 2 AS period,
             value ->> 3 AS motif
      FROM scan_results s, json_each(runs));

DROP TABLE scan_results;
