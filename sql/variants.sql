-- Shows what each row of variants(chrom, pos, ref, alt) would do to its row of sequences(id, seq),
-- and keeps that as the table variant_report. The table variant_notes says more about the rows that
-- do not apply.
--
-- As in VCF, REF is the bases from the 1-based POS on, and ALT is what replaces them. So the edit
-- is (POS, POS + length(REF) - 1, ALT). Each allele of an ALT such as 'A,T' gets a row.

DROP TABLE IF EXISTS temp.variant_report;
DROP TABLE IF EXISTS temp.variant_notes;

CREATE TEMP TABLE variant_alleles AS
SELECT v.chrom, v.pos, upper(trim(v.ref)) AS ref, upper(trim(a.value)) AS alt,
       trim(v.chrom) AS name,
       iif(v.pos = CAST(v.pos AS INTEGER) AND v.pos + 0 >= 1, CAST(v.pos AS INTEGER), NULL) AS first
FROM variants v CROSS JOIN json_each('[' || replace(json_quote('' || v.alt), ',', '","') || ']') a
WHERE trim(v.chrom) <> '' OR trim(v.pos) <> ''; -- a blank line of an imported file is no variant
CREATE INDEX variant_alleles_by_name ON variant_alleles(name);

-- A sequence called 22:101-200 also answers to 22, for the positions that it holds. So does one that
-- bedtools calls NAME::22:100-200 or 22:100-200(+), but not one from the minus strand.
CREATE TEMP TABLE variant_effects AS
WITH named AS (
  SELECT trim(id) AS id, seq,
         replace(substr(trim(id), iif(instr(id, '::'), instr(trim(id), '::') + 2, 1)), '(+)', '') AS place
  FROM sequences
), texts AS (
  SELECT id, seq, place, substr(place, 1, instr(place, ':') - 1) AS chrom,
         CAST(substr(place, instr(place, ':') + 1) AS INTEGER) AS start,
         place GLOB '?*:[0-9]*-[0-9]*' AND place NOT GLOB '*(-)' AND place NOT GLOB '*/rc' AS is_part
  FROM named
), placed AS (
  SELECT t.id, a.rowid AS allele, ref, idx, iif(alt = '-', '', alt) AS w,
         first - iif(name = t.id, 0, start - (place NOT GLOB '*-' || (start + length))) AS i
  FROM texts t CROSS JOIN cover_indexed(upper(trim(seq))) LEFT JOIN variant_alleles a
    ON name IN (t.id, iif(is_part, t.chrom, NULL))
   AND (name = t.id OR first BETWEEN start AND start + length)
), checked AS (
  SELECT *, i + length(ref) - 1 AS j, cover_slice(idx, i, i + length(ref) - 1) AS found,
         ref <> '' AND ref = cover_slice(idx, i, i + length(ref) - 1) AS matches,
         w NOT GLOB '*[^ACGTURYSWKMBDHVN]*' AS is_bases
  FROM placed
)
SELECT id, allele, i, j, found,
       CASE WHEN i IS NULL THEN 'bad POS' WHEN matches IS NOT true THEN 'REF mismatch'
            WHEN is_bases IS NOT true THEN 'ALT is not bases' ELSE 'ok' END AS status,
       shortest_period(idx) AS period_before, shortest_cover(idx) AS cover_before,
       iif(matches AND is_bases, spae(idx, i, j, w), NULL) AS period_after,
       iif(matches AND is_bases, scae(idx, i, j, w), NULL) AS cover_after
FROM checked;

CREATE TEMP TABLE variant_report AS
SELECT chrom, pos, ref, alt, coalesce(status, 'unknown CHROM') AS status,
       coalesce(i, first) AS i, coalesce(j, first + length(ref) - 1) AS j,
       period_before, period_after, cover_before, cover_after
FROM variant_alleles a LEFT JOIN variant_effects ON allele = a.rowid ORDER BY a.rowid;

CREATE TEMP TABLE variant_notes AS
SELECT * FROM (
  SELECT chrom, pos, ref, alt, CASE
    WHEN status = 'REF mismatch' THEN iif(found = '', 'past the end', 'the sequence has ' || found)
    WHEN status NOT NULL THEN NULL
    WHEN 'chr' || name IN (SELECT id FROM variant_effects)
      THEN 'chr' || name || ' exists, with the prefix chr'
    WHEN name GLOB 'chr*' AND substr(name, 4) IN (SELECT id FROM variant_effects)
      THEN substr(name, 4) || ' exists, without the prefix chr' END AS note
  FROM variant_alleles a LEFT JOIN variant_effects ON allele = a.rowid ORDER BY a.rowid
) WHERE note NOT NULL;

DROP TABLE variant_alleles;
DROP TABLE variant_effects;
SELECT * FROM variant_report;
