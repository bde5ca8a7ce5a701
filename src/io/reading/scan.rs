//! Scans of text and bytes, with a fast path for lines that hold nothing but numbers.

/// The length of the start of `bytes` that has no line end, quote or comment mark.
pub fn plain_length(bytes: &[u8]) -> usize {
    const BLOCK: usize = 16;
    // With no early exit inside a block, the test of a block is one vector comparison.
    let is_special =
        |byte: u8| (byte == b'\n') | (byte == b'\r') | (byte.wrapping_sub(b'!') < 3) | (byte == b'%');
    let is_plain = |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, &byte| any | is_special(byte));
    let start = BLOCK * bytes.as_chunks().0.iter().take_while(is_plain).count();
    start + bytes[start..].iter().take_while(|&&byte| !is_special(byte)).count()
}

/// Appends the finite numbers in a line, and says whether that was all of it. Without a
/// `separator`, blanks separate.
pub fn plain_numbers(line: &str, separator: Option<u8>, values: &mut Vec<f64>) -> bool {
    let bytes = line.as_bytes();
    let past_blanks = |mut at: usize| {
        while bytes.get(at).is_some_and(|&byte| byte == b' ' || byte == b'\t' && separator != Some(b'\t')) {
            at += 1;
        }
        at
    };
    let mut start = past_blanks(0);
    while start < bytes.len() {
        let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E');
        let end = start + bytes[start..].iter().take_while(is_part).count();
        match line[start..end].parse::<f64>() {
            Ok(value) if value.is_finite() => values.push(value),
            _ => return false,
        }
        start = past_blanks(end);
        match separator {
            Some(separator) if bytes.get(start) == Some(&separator) => start = past_blanks(start + 1),
            Some(_) => return start == bytes.len(),
            None => {}
        }
    }
    true
}

pub fn count_of(wanted: u8, bytes: &[u8]) -> usize {
    // A block's count fits in a byte, so sixteen counts are kept in one vector.
    let count_in = |block: &[u8]| block.iter().map(|&byte| u8::from(byte == wanted)).sum::<u8>();
    bytes.chunks(240).map(|block| usize::from(count_in(block))).sum()
}

/// Whether `word` is one of the `words`, which are separated by spaces.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

/// Where `part` first occurs in `bytes`.
pub fn find_text(bytes: &[u8], part: &str) -> Option<usize> {
    bytes.windows(part.len()).position(|window| window == part.as_bytes())
}
