use crate::topics::testing::{assert_answers, mistakes};

#[test]
fn a_model_is_found_in_either_byte_order() {
    assert_answers("identify text=123456789 crc=4B37", "models=CRC-16/MODBUS swapped=");
    let swapped = "identify text=123456789 crc='37 4b'";
    assert_answers(swapped, "models=CRC-16/MODBUS swapped=CRC-16/MODBUS");
    assert_eq!(mistakes(swapped, "models", "none"), ["bytes-swapped"]);
}
