//! The models of the `crc-catalog` crate, by name and by alias.

use super::generator::Generator;
use super::model::Model;
use crate::notation::plain;

/// A model, and the CRC that the catalogue gives for the text `123456789`.
pub(crate) struct CatalogueEntry {
    pub(crate) model: Model,
    #[cfg(test)]
    pub(crate) check: u128,
}

/// The crate has a constant for each model but no list, and the constants differ in type.
macro_rules! entries {
    ($($name:ident)+) => { vec![$(entry(stringify!($name), &crc_catalog::$name)),+] };
}

fn entry<W: crc_catalog::Width + Copy + Into<u128>>(
    constant: &str,
    algorithm: &crc_catalog::Algorithm<W>,
) -> CatalogueEntry {
    let width = usize::from(algorithm.width);
    let suffix = constant.splitn(3, '_').last().unwrap_or_default().replace('_', "-");
    let name = format!("CRC-{width}/{suffix}");
    let model = Model {
        low_byte_first: algorithm.refout != swaps_bytes(&name),
        name: Some(name),
        generator: Generator::from_normal(algorithm.poly.into(), width),
        init: algorithm.init.into(),
        reflect_in: algorithm.refin,
        reflect_out: algorithm.refout,
        xor_out: algorithm.xorout.into(),
    };
    CatalogueEntry {
        model,
        #[cfg(test)]
        check: algorithm.check.into(),
    }
}

pub(crate) fn all() -> Vec<CatalogueEntry> {
    entries! {
        CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_4_INTERLAKEN CRC_5_EPC_C1G2 CRC_5_G_704 CRC_5_USB
        CRC_6_CDMA2000_A CRC_6_CDMA2000_B CRC_6_DARC CRC_6_G_704 CRC_6_GSM CRC_7_MMC CRC_7_ROHC
        CRC_7_UMTS CRC_8_AUTOSAR CRC_8_BLUETOOTH CRC_8_CDMA2000 CRC_8_DARC CRC_8_DVB_S2 CRC_8_GSM_A
        CRC_8_GSM_B CRC_8_HITAG CRC_8_I_432_1 CRC_8_I_CODE CRC_8_LTE CRC_8_MAXIM_DOW
        CRC_8_MIFARE_MAD CRC_8_NRSC_5 CRC_8_OPENSAFETY CRC_8_ROHC CRC_8_SAE_J1850 CRC_8_SMBUS
        CRC_8_TECH_3250 CRC_8_WCDMA CRC_10_ATM CRC_10_CDMA2000 CRC_10_GSM CRC_11_FLEXRAY CRC_11_UMTS
        CRC_12_CDMA2000 CRC_12_DECT CRC_12_GSM CRC_12_UMTS CRC_13_BBC CRC_14_DARC CRC_14_GSM
        CRC_15_CAN CRC_15_MPT1327 CRC_16_ARC CRC_16_CDMA2000 CRC_16_CMS CRC_16_DDS_110 CRC_16_DECT_R
        CRC_16_DECT_X CRC_16_DNP CRC_16_EN_13757 CRC_16_GENIBUS CRC_16_GSM CRC_16_IBM_3740
        CRC_16_IBM_SDLC CRC_16_ISO_IEC_14443_3_A CRC_16_KERMIT CRC_16_LJ1200 CRC_16_M17
        CRC_16_MAXIM_DOW CRC_16_MCRF4XX CRC_16_MODBUS CRC_16_NRSC_5 CRC_16_OPENSAFETY_A
        CRC_16_OPENSAFETY_B CRC_16_PROFIBUS CRC_16_RIELLO CRC_16_SPI_FUJITSU CRC_16_T10_DIF
        CRC_16_TELEDISK CRC_16_TMS37157 CRC_16_UMTS CRC_16_USB CRC_16_XMODEM CRC_17_CAN_FD
        CRC_21_CAN_FD CRC_24_BLE CRC_24_FLEXRAY_A CRC_24_FLEXRAY_B CRC_24_INTERLAKEN CRC_24_LTE_A
        CRC_24_LTE_B CRC_24_OPENPGP CRC_24_OS_9 CRC_30_CDMA CRC_31_PHILIPS CRC_32_AIXM
        CRC_32_AUTOSAR CRC_32_BASE91_D CRC_32_BZIP2 CRC_32_CD_ROM_EDC CRC_32_CKSUM CRC_32_ISCSI
        CRC_32_ISO_HDLC CRC_32_JAMCRC CRC_32_MEF CRC_32_MPEG_2 CRC_32_XFER CRC_40_GSM
        CRC_64_ECMA_182 CRC_64_GO_ISO CRC_64_MS CRC_64_NVME CRC_64_REDIS CRC_64_WE CRC_64_XZ
        CRC_82_DARC
    }
}

/// Other names in use, mostly as the CRC RevEng catalogue lists them.
pub(crate) const ALIASES: &[(&str, &[&str])] = &[
    ("CRC-4/G-704", &["CRC-4/ITU"]),
    ("CRC-5/EPC-C1G2", &["CRC-5/EPC"]),
    ("CRC-5/G-704", &["CRC-5/ITU"]),
    ("CRC-5/USB", &["CRC-5"]),
    ("CRC-6/G-704", &["CRC-6/ITU"]),
    ("CRC-7/MMC", &["CRC-7"]),
    ("CRC-8/I-432-1", &["CRC-8/ITU", "CRC-8/HEC"]),
    ("CRC-8/MAXIM-DOW", &["CRC-8/MAXIM", "DOW-CRC", "Dallas", "1-Wire"]),
    ("CRC-8/SMBUS", &["CRC-8"]),
    ("CRC-8/TECH-3250", &["CRC-8/AES", "CRC-8/EBU"]),
    ("CRC-10/ATM", &["CRC-10", "CRC-10/I-610"]),
    ("CRC-11/FLEXRAY", &["CRC-11"]),
    ("CRC-12/DECT", &["CRC-12-X"]),
    ("CRC-12/UMTS", &["CRC-12/3GPP"]),
    ("CRC-15/CAN", &["CRC-15"]),
    ("CRC-16/ARC", &["CRC-16/LHA", "CRC-IBM", "CRC-16", "CRC-16/IBM", "CRC-16/ANSI"]),
    ("CRC-16/DECT-R", &["R-CRC-16"]),
    ("CRC-16/DECT-X", &["X-CRC-16"]),
    ("CRC-16/GENIBUS", &["CRC-16/DARC", "CRC-16/EPC", "CRC-16/EPC-C1G2", "CRC-16/I-CODE"]),
    ("CRC-16/IBM-3740", &["CRC-16/AUTOSAR", "CRC-16/CCITT-FALSE"]),
    (
        "CRC-16/IBM-SDLC",
        &[
            "CRC-16/ISO-HDLC",
            "CRC-16/ISO-IEC-14443-3-B",
            "CRC-16/X-25",
            "CRC-B",
            "X-25",
            "HDLC",
            "FCS-16",
            "PPP",
        ],
    ),
    ("CRC-16/ISO-IEC-14443-3-A", &["CRC-A"]),
    ("CRC-16/KERMIT", &["CRC-16/CCITT", "CRC-16/CCITT-TRUE", "CRC-16/V-41-LSB", "CRC-CCITT"]),
    ("CRC-16/MAXIM-DOW", &["CRC-16/MAXIM"]),
    ("CRC-16/PROFIBUS", &["CRC-16/IEC-61158-2"]),
    ("CRC-16/SPI-FUJITSU", &["CRC-16/AUG-CCITT"]),
    ("CRC-16/UMTS", &["CRC-16/BUYPASS", "CRC-16/VERIFONE"]),
    ("CRC-16/XMODEM", &["CRC-16/ACORN", "CRC-16/LTE", "CRC-16/V-41-MSB", "ZMODEM"]),
    ("CRC-24/OPENPGP", &["CRC-24"]),
    ("CRC-32/AIXM", &["CRC-32Q"]),
    ("CRC-32/BASE91-D", &["CRC-32D"]),
    ("CRC-32/BZIP2", &["CRC-32/AAL5", "CRC-32/DECT-B", "B-CRC-32"]),
    ("CRC-32/CKSUM", &["CRC-32/POSIX"]),
    ("CRC-32/ISCSI", &["CRC-32/BASE91-C", "CRC-32/CASTAGNOLI", "CRC-32/INTERLAKEN", "CRC-32C"]),
    (
        "CRC-32/ISO-HDLC",
        &[
            "CRC-32",
            "CRC-32/ADCCP",
            "CRC-32/V-42",
            "CRC-32/XZ",
            "PKZIP",
            "FCS-32",
            "ZIP",
            "gzip",
            "Ethernet",
            "zlib",
            "PNG",
            "CRC-32/IEEE",
        ],
    ),
    ("CRC-64/ECMA-182", &["CRC-64"]),
    ("CRC-64/XZ", &["CRC-64/GO-ECMA"]),
];

/// Whether a format is an exception to the rule that the low byte is sent first just if the CRC is
/// reflected.
pub(super) fn swaps_bytes(name: &str) -> bool {
    ["PNG", "CRC-64/NVME", "CRC-16/TELEDISK"].iter().any(|format| key(format) == key(name))
}

/// A name without the case and punctuation on which sources differ.
pub(crate) fn key(name: &str) -> String {
    plain(name)
        .to_uppercase()
        .chars()
        .filter(|&c| !c.is_whitespace() && !"-_/.()".contains(c))
        .collect()
}

pub(crate) fn models() -> Vec<Model> {
    all().into_iter().map(|entry| entry.model).collect()
}
