<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="MSG" shortDescription="The message headers that every application shares">
    <DataTypeSet>
      <IntegerDataType name="Version"><IntegerDataEncoding sizeInBits="3" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Apid"><IntegerDataEncoding sizeInBits="11" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Grouping"><IntegerDataEncoding sizeInBits="2" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Sequence"><IntegerDataEncoding sizeInBits="14" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="uint8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="uint16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="uint32"><IntegerDataEncoding sizeInBits="32" encoding="unsigned"/></IntegerDataType>
      <BooleanDataType name="Flag"><BooleanDataEncoding sizeInBits="1"/></BooleanDataType>
      <EnumeratedDataType name="Direction">
        <IntegerDataEncoding sizeInBits="1" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration label="Telemetry" value="0"/>
          <Enumeration label="Command" value="1"/>
        </EnumerationList>
      </EnumeratedDataType>

      <ContainerDataType name="Message" abstract="true" shortDescription="A CCSDS space packet">
        <EntryList>
          <FixedValueEntry name="Version" type="Version" fixedValue="0"/>
          <Entry name="Direction" type="Direction"/>
          <FixedValueEntry name="HasSecondaryHeader" type="Flag" fixedValue="true"/>
          <Entry name="Apid" type="Apid"/>
          <FixedValueEntry name="Grouping" type="Grouping" fixedValue="3" shortDescription="Unsegmented"/>
          <Entry name="Sequence" type="Sequence"/>
          <LengthEntry name="Length" type="uint16">
            <PolynomialCalibrator>
              <Term coefficient="7" exponent="0"/>
              <Term coefficient="1" exponent="1"/>
            </PolynomialCalibrator>
          </LengthEntry>
        </EntryList>
      </ContainerDataType>

      <ContainerDataType name="Command" baseType="Message" abstract="true">
        <ConstraintSet><ValueConstraint entry="Direction" value="Command"/></ConstraintSet>
        <EntryList>
          <Entry name="FunctionCode" type="uint8"/>
          <ErrorControlEntry name="Checksum" type="uint8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </EntryList>
      </ContainerDataType>

      <ContainerDataType name="Telemetry" baseType="Message" abstract="true">
        <ConstraintSet><ValueConstraint entry="Direction" value="Telemetry"/></ConstraintSet>
        <EntryList>
          <Entry name="Seconds" type="uint32"/>
          <Entry name="Subseconds" type="uint16"/>
          <PaddingEntry sizeInBits="32"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
