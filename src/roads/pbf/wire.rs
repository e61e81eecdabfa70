//! The wire format of protocol buffers, as far as PBF files use it.

/// The bytes are not what the format allows.
#[derive(Debug)]
pub(super) struct Damaged;

pub(super) type Decoded<T> = Result<T, Damaged>;

/// The value of a field: a number or a run of bytes, with the other left empty.
#[derive(Clone, Copy, Default)]
pub(super) struct Value<'a> {
    pub number: u64,
    pub bytes: &'a [u8],
}

pub(super) fn varint(bytes: &mut &[u8]) -> Decoded<u64> {
    let mut value = 0;
    for (index, &byte) in bytes.iter().take(10).enumerate() {
        value |= u64::from(byte & 0x7f) << (7 * index);
        if byte < 0x80 {
            *bytes = &bytes[index + 1..];
            return Ok(value);
        }
    }
    Err(Damaged)
}

/// Undoes the zigzag encoding.
pub(super) fn signed(value: u64) -> i64 {
    (value >> 1) as i64 ^ -((value & 1) as i64)
}

/// The next of a packed list of differences, which is added to `sum`.
pub(super) fn running_sum(bytes: &mut &[u8], sum: &mut i64) -> Decoded<i64> {
    *sum = sum.wrapping_add(signed(varint(bytes)?));
    Ok(*sum)
}

/// Hands over each field of a message, with its number.
pub(super) fn each_field<'a>(
    mut message: &'a [u8],
    mut visit: impl FnMut(u64, Value<'a>) -> Decoded<()>,
) -> Decoded<()> {
    while !message.is_empty() {
        let key = varint(&mut message)?;
        let (number, length) = match key & 7 {
            0 => (varint(&mut message)?, 0),
            1 => (0, 8),
            2 => (0, usize::try_from(varint(&mut message)?).map_err(|_| Damaged)?),
            5 => (0, 4),
            _ => return Err(Damaged),
        };
        visit(key >> 3, Value { number, bytes: message.split_off(..length).ok_or(Damaged)? })?;
    }
    Ok(())
}

/// The fields numbered below `N`, by number, of a message in which none is repeated.
pub(super) fn fields<const N: usize>(message: &[u8]) -> Decoded<[Value<'_>; N]> {
    let mut values = [Value::default(); N];
    each_field(message, |field, value| {
        if let Some(slot) = values.get_mut(field as usize) {
            *slot = value;
        }
        Ok(())
    })?;
    Ok(values)
}
