<?xml version="1.0" encoding="UTF-8"?>
<!-- A packet in the style of cFE's executive housekeeping. The build script fills in the counters. -->
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="executive">
    <DataTypeSet>
      <IntegerDataType name="u1"><IntegerDataEncoding sizeInBits="1" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u2"><IntegerDataEncoding sizeInBits="2" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u3"><IntegerDataEncoding sizeInBits="3" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u11"><IntegerDataEncoding sizeInBits="11" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u14"><IntegerDataEncoding sizeInBits="14" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u32"><IntegerDataEncoding sizeInBits="32" encoding="unsigned"/></IntegerDataType>
      <BooleanDataType name="Flag"><BooleanDataEncoding sizeInBits="1"/></BooleanDataType>
      <ArrayDataType name="Mask" dataTypeRef="Flag">
        <DimensionList><Dimension size="128"/></DimensionList>
      </ArrayDataType>
      <ContainerDataType name="Housekeeping">
        <EntryList>
          <FixedValueEntry name="version" type="u3" fixedValue="0"/>
          <FixedValueEntry name="is_command" type="u1" fixedValue="0"/>
          <FixedValueEntry name="has_secondary" type="u1" fixedValue="1"/>
          <FixedValueEntry name="apid" type="u11" fixedValue="3"/>
          <Entry name="grouping" type="u2"/>
          <Entry name="sequence" type="u14"/>
          <LengthEntry name="length" type="u16">
            <PolynomialCalibrator>
              <Term coefficient="7" exponent="0"/>
              <Term coefficient="1" exponent="1"/>
            </PolynomialCalibrator>
          </LengthEntry>
          <Entry name="seconds" type="u32"/>
          <Entry name="subseconds" type="u16"/>
          <PaddingEntry sizeInBits="32"/>
          <!-- counters -->
          <Entry name="filter" type="Mask"/>
          <Entry name="trigger" type="Mask"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
