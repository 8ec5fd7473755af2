-- Draws the shortest cover of the text or index in @text, as tiles under the text.
--
--   .parameter set @text "'abaababa'"
--   .read sql/draw.sql
--
-- A tile overlaps only its neighbours, so two lines hold them all.

WITH tiles AS (
  SELECT start, stop, (row_number() OVER (ORDER BY start) - 1) % 2 AS line,
         lag(stop, 2, 0) OVER (ORDER BY start) AS last_stop
  FROM cover_tiles(@text)
)
SELECT picture FROM (
  SELECT -1 AS line, cover_source(@text) AS picture
  UNION ALL
  SELECT line,
         group_concat(printf('%*s', start - 1 - last_stop, '') || cover_slice(@text, start, stop), '')
  FROM (SELECT * FROM tiles ORDER BY line, start) GROUP BY line
) ORDER BY line;
