-- Loads FASTA files into the table sequences(id, description, seq), in linear time.
--
--   .load dist/cover
--   .read sql/fasta.sql
--   INSERT INTO fasta VALUES (readfile('genome.fa'));
--
-- Bases become upper case. A file that is refused adds no rows. This needs only dist/cover;
-- read_sequences(), in dist/cover_bio, is faster and takes gzip, FASTQ and files of any size.

CREATE TABLE IF NOT EXISTS sequences(id TEXT PRIMARY KEY, description TEXT, seq TEXT);

-- Each view is a step: its trigger checks what it is given and hands it to the next.
CREATE TEMP VIEW IF NOT EXISTS fasta(file) AS SELECT NULL WHERE 0;
CREATE TEMP VIEW IF NOT EXISTS fasta_text(text) AS SELECT NULL WHERE 0;
CREATE TEMP VIEW IF NOT EXISTS fasta_record(header, seq) AS SELECT NULL, NULL WHERE 0;

-- From bytes to text: no byte-order mark, no tabs, and only LF between lines.
CREATE TEMP TRIGGER IF NOT EXISTS fasta INSTEAD OF INSERT ON fasta BEGIN
  SELECT CASE
    WHEN new.file IS NULL THEN RAISE(ABORT, 'fasta: the file cannot be read')
    WHEN CAST('a' AS BLOB) <> x'61' THEN RAISE(ABORT, 'fasta: the database must be UTF-8')
    WHEN substr(new.file, 1, 2) IN (x'fffe', x'feff', x'3e00', x'003e')
      THEN RAISE(ABORT, 'fasta: the file is UTF-16 or UTF-32; save it as UTF-8')
    WHEN substr(new.file, 1, 2) = x'1f8b'
      THEN RAISE(ABORT, 'fasta: the file is gzipped; unzip it, or use read_sequences()')
    WHEN instr(CAST(new.file AS BLOB), x'00')
      THEN RAISE(ABORT, 'fasta: not a FASTA file: it holds NUL bytes, as binary files do')
  END;
  INSERT INTO fasta_text
    VALUES (ltrim(replace(replace(new.file, char(13), char(10)), char(9), ' '),
                  char(65279, 10, 32)));
END;

-- From text to records. json_each() is the one function that splits a string in linear time.
CREATE TEMP TRIGGER IF NOT EXISTS fasta_text INSTEAD OF INSERT ON fasta_text BEGIN
  SELECT CASE
    WHEN length(new.text) = 0 THEN RAISE(ABORT, 'fasta: the file is empty')
    WHEN new.text NOT GLOB '>*'
      THEN RAISE(ABORT, 'fasta: not a FASTA file: its first line does not start with ">"')
  END;
  INSERT INTO fasta_record
    SELECT ltrim(substr(value, 1, instr(value, char(10)) - 1)),
           upper(replace(replace(substr(value, instr(value, char(10))), char(10), ''), ' ', ''))
    FROM json_each('[' || replace(json_quote(replace(substr(new.text, 2), '\', '\ ') || char(10)),
                                  '\n>', '\n","') || ']');
END;

-- A backslash got a space after it above, so that "\n>" in a header did not split the record.
CREATE TEMP TRIGGER IF NOT EXISTS fasta_record INSTEAD OF INSERT ON fasta_record BEGIN
  SELECT RAISE(ABORT, 'fasta: a header is not UTF-8; save the file as UTF-8')
    WHERE cover_check(new.header) <> 'ok';
  INSERT INTO sequences(id, description, seq)
    SELECT id, description, CASE
      WHEN new.seq GLOB '*[^A-Z*.-]*'
        THEN cover_error('fasta: record ' || id || ' holds more than letters, "*", "." and "-"')
      WHEN id IN (SELECT id FROM sequences)
        THEN cover_error('fasta: two records are called ' || id || ', and an id must be UNIQUE')
      ELSE new.seq END
    FROM (SELECT substr(header, 1, instr(header, ' ') - 1) AS id,
                 trim(substr(header, instr(header, ' '))) AS description
          FROM (SELECT replace(new.header, '\ ', '\') || ' ' AS header));
END;
