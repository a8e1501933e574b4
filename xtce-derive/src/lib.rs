//! Macros for XTCE and CCSDS SEDS codecs.
