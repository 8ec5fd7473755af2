-- Shows what each row of variants(chrom, pos, ref, alt) would do to its row of sequences(id, seq),
-- and keeps that as the table variant_report.
--
-- As in VCF, REF is the bases from the 1-based POS on, and ALT is what replaces them. So the edit
-- is (POS, POS + length(REF) - 1, ALT). Each allele of an ALT such as 'A,T' gets a row.

DROP TABLE IF EXISTS temp.variant_report;

CREATE VIRTUAL TABLE temp.variant_texts USING cover;
INSERT INTO variant_texts(rowid, text)
  SELECT rowid, upper(trim(seq)) FROM sequences WHERE id IN (SELECT chrom FROM variants);

-- substr() reads a whole chromosome to get one base, so REF is looked up in short pieces.
CREATE TEMP TABLE variant_pieces(doc INTEGER, start INTEGER, bases, PRIMARY KEY (doc, start));
WITH RECURSIVE halves(doc, start, bases) AS (
  SELECT rowid, 1, CAST(text AS BLOB) FROM variant_texts
  UNION ALL
  SELECT doc, start + column1 * (length(bases) / 2),
         substr(bases, 1 + column1 * (length(bases) / 2), (length(bases) + column1) / 2)
  FROM halves, (VALUES (0), (1)) WHERE length(bases) > 500
)
INSERT INTO variant_pieces SELECT * FROM halves WHERE length(bases) <= 500;

CREATE TEMP TABLE variant_report AS
WITH edits AS (
  SELECT v.rowid AS line, a.key AS allele, chrom, pos, upper(trim(ref)) AS ref, s.rowid AS doc,
         iif(pos = CAST(pos AS INTEGER) AND pos + 0 >= 1, CAST(pos AS INTEGER), NULL) AS i,
         upper(trim(a.value)) AS w
  FROM variants v LEFT JOIN sequences s ON s.id = v.chrom,
       json_each('[' || replace(json_quote('' || alt), ',', '","') || ']') a
  WHERE trim(chrom) <> '' OR trim(pos) <> '' -- a blank line of an imported file is no variant
), checked AS MATERIALIZED (
  SELECT *, i + length(ref) - 1 AS j, CASE
    WHEN doc IS NULL THEN 'unknown CHROM'
    WHEN i IS NULL THEN 'bad POS'
    WHEN ref IS NOT (SELECT substr(group_concat(bases, ''), edits.i + 1 - min(start), length(ref))
                     FROM variant_pieces p WHERE p.doc = edits.doc
                       AND start > edits.i - 500 AND start < edits.i + length(ref))
      OR coalesce(ref, '') = '' THEN 'REF mismatch'
    WHEN w GLOB '*[^A-Z]*' OR w IS NULL THEN 'ALT is not bases'
    ELSE 'ok' END AS status
  FROM edits
)
SELECT chrom, pos, ref, w AS alt, status, i, j,
       before.period AS period_before, after.period AS period_after,
       before.cover AS cover_before, after.cover AS cover_after
FROM checked LEFT JOIN variant_texts(doc) before
             LEFT JOIN variant_texts(iif(status = 'ok', doc, NULL), i, j, w) after
ORDER BY line, allele;

DROP TABLE variant_texts;
DROP TABLE variant_pieces;
SELECT * FROM variant_report;
