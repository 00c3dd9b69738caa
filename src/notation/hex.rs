//! Bytes as pairs of hex digits.

fn digits(byte: u8) -> [char; 2] {
    [byte >> 4, byte & 15].map(|nibble| char::from(b"0123456789ABCDEF"[usize::from(nibble)]))
}

/// Writes bytes as hex without spaces, as in `F81A`.
pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().copied().flat_map(digits).collect()
}

/// Writes bytes as hex with spaces, as in `F8 1A`.
pub(crate) fn spaced_hex(bytes: &[u8]) -> String {
    bytes.iter().flat_map(|&byte| [' '].into_iter().chain(digits(byte))).skip(1).collect()
}

/// The bytes of an even number of hex digits.
pub(super) fn pairs(digits: &str) -> Option<Vec<u8>> {
    let nibble = |digit: u8| u8::try_from(char::from(digit).to_digit(16)?).ok();
    let byte = |pair: &[u8]| match *pair {
        [high, low] => Some(nibble(high)? << 4 | nibble(low)?),
        _ => None,
    };
    digits.as_bytes().chunks(2).map(byte).collect()
}
