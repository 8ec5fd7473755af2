#!/bin/sh
# The manual's table of other languages. Each row's lines go into a program that prints the answer
# to a query, and run with Debian's package of that driver.
. tests/install/common.sh
cp "$root/dist/cover.so" "$root/dist/cover_bio.so" .
PATH=/usr/bin:$PATH

# The lines in the row for $language, made to load $library.
lines() {
  grep "^| $language |" "$root/docs/install.md" | cut -d '|' -f 4 | grep -o "\`[^\`]*\`" |
    tr -d '`' | sed "s|\./cover|./$library|"
}

in_R() {
  cat >app.R <<END
library(DBI)
invisible({
$(lines)
})
cat(dbGetQuery(db, "$1")[[1]])
dbDisconnect(db)
END
  Rscript app.R
}

in_Java() {
  cat >App.java <<END
import java.sql.*;

class App {
  public static void main(String[] arguments) throws SQLException {
    $(lines)
    ResultSet rows = db.createStatement().executeQuery("$1");
    while (rows.next()) System.out.println(rows.getString(1));
  }
}
END
  java -cp /usr/share/java/sqlite-jdbc.jar App.java
}

in_Ruby() {
  cat >app.rb <<END
require "sqlite3"
$(lines)
puts db.get_first_value("$1")
END
  ruby app.rb
}

in_Rust() {
  mkdir -p src .cargo
  cat >.cargo/config.toml <<END
source.crates-io.replace-with = "debian"
source.debian.directory = "/usr/share/cargo/registry"
END
  cat >Cargo.toml <<END
package = { name = "app", version = "0.0.0", edition = "2021" }
dependencies.rusqlite = { version = "*", features = ["load_extension"] }
END
  cat >src/main.rs <<END
use rusqlite::Connection;

fn main() -> rusqlite::Result<()> {
    $(lines)
    println!("{}", db.query_row("$1", [], |row| row.get::<_, String>(0))?);
    Ok(())
}
END
  CARGO_HOME=$work/cargo cargo run --quiet --offline
}

in_Go() {
  cat >app.go <<END
package main

import (
	"database/sql"
	"fmt"

	"github.com/mattn/go-sqlite3"
)

func main() {
	$(lines)
	var answer string
	if err == nil {
		err = db.QueryRow("$1").Scan(&answer)
	}
	if err != nil {
		panic(err)
	}
	fmt.Println(answer)
}
END
  GO111MODULE=off GOPATH=/usr/share/gocode GOCACHE=$work/go go run app.go
}

languages() { sed -n '/^| Language |/,/^$/s/^| \([^ ]*\) |.*`.*/\1/p' "$root/docs/install.md" | xargs; }
tested="R Java Ruby Rust Go"
check "the table lists only what is run" "$tested" languages

printf '>a\nAAC\n' | gzip >a.fa.gz
for language in $tested; do
  library=cover
  check "$language loads $library" aba "in_$language" "SELECT scae_text('abaabbba', 6, 6, 'a')"
  library=cover_bio
  check "$language loads $library" GTT "in_$language" \
    "SELECT reverse_complement(seq) FROM read_sequences('a.fa.gz')"
done
finish
