//! Prints the results as Markdown tables, each row as soon as it is known.

/// The headings of a table, apart from that of the rows' names.
pub type Columns = &'static [&'static str];

/// The table for a row that has a peer of its own.
const BESIDE_A_PEER: Columns = &["`ugo`", "Peer", "Its figure", "Ratio"];

#[derive(Default)]
pub struct Table {
    /// Those of the latest row.
    columns: Columns,
}

impl Table {
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// Starts another table if the row before had other columns.
    pub fn row(&mut self, columns: Columns, name: &str, cells: &[String]) {
        if self.columns != columns {
            self.columns = columns;
            println!();
            print_line("Row", columns);
            print_line("---", &vec!["--:"; columns.len()]);
        }
        print_line(name, cells);
    }

    pub fn times(&mut self, name: &str, ours: f64, peer: &str, theirs: f64) {
        let verdict = if ours <= theirs {
            format!("{:.1}× faster", theirs / ours)
        } else {
            format!("{:.1}× slower", ours / theirs)
        };
        self.row(BESIDE_A_PEER, name, &[seconds(ours), peer.into(), seconds(theirs), verdict]);
    }

    pub fn memories(&mut self, name: &str, ours: f64, peer: &str, theirs: f64) {
        let cells = [megabytes(ours), peer.into(), megabytes(theirs), ratio(ours / theirs)];
        self.row(BESIDE_A_PEER, name, &cells);
    }

    /// Two rows that sum up the ratios, which are in the last `N` columns of the latest table.
    pub fn summary<const N: usize>(&mut self, rows: &[[f64; N]]) {
        let blanks = vec![String::new(); self.columns.len() - N];
        let (mut means, mut ranges) = (blanks.clone(), blanks);
        for column in 0..N {
            let ratios = || rows.iter().map(|row| row[column]);
            let logarithm = ratios().map(f64::ln).sum::<f64>() / rows.len() as f64;
            let (least, most) = (ratios().fold(f64::MAX, f64::min), ratios().fold(0.0, f64::max));
            means.push(ratio(logarithm.exp()));
            ranges.push(format!("{least:.2}–{most:.2}×"));
        }
        print_line("**Geometric mean**", &means);
        print_line("**Range**", &ranges);
    }
}

fn print_line(name: &str, cells: &[impl AsRef<str>]) {
    let cells: String = cells.iter().map(|cell| format!(" {:>14} |", cell.as_ref())).collect();
    println!("| {name:<20} |{cells}");
}

pub fn seconds(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub fn megabytes(megabytes: f64) -> String {
    format!("{megabytes:.0} MB")
}

pub fn ratio(ratio: f64) -> String {
    format!("{ratio:.2}×")
}
