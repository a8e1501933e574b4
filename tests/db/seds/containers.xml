<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Link">
    <DataTypeSet>
      <IntegerDataType name="U4">
        <IntegerDataEncoding sizeInBits="4" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="U8">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="U16">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="U32">
        <IntegerDataEncoding sizeInBits="32" encoding="unsigned"/>
      </IntegerDataType>
      <EnumeratedDataType name="Kind">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration label="Ping" value="1"/>
          <Enumeration label="Data" value="2"/>
          <Enumeration label="Log" value="3"/>
          <Enumeration label="Dump" value="4"/>
        </EnumerationList>
      </EnumeratedDataType>
      <BooleanDataType name="Flag"/>
      <StringDataType name="Tag" length="2"/>
      <BinaryDataType name="Sync" sizeInBits="16" fixedSize="true"/>
      <FloatDataType name="Real">
        <FloatDataEncoding encodingAndPrecision="IEEE754_2008_single" sizeInBits="32"/>
      </FloatDataType>
      <IntegerDataType name="Little">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="littleEndian"/>
      </IntegerDataType>
      <StringDataType name="Word" length="4" fixedLength="false">
        <StringDataEncoding terminationCharacter="0"/>
      </StringDataType>
      <ContainerDataType name="Pinned">
        <EntryList>
          <FixedValueEntry name="version" type="U4" fixedValue="2 * 3"/>
          <FixedValueEntry name="armed" type="Flag" fixedValue="true"/>
          <PaddingEntry sizeInBits="3"/>
          <FixedValueEntry name="kind" type="Kind" fixedValue="Log"/>
          <FixedValueEntry name="tag" type="Tag" fixedValue="OK"/>
          <FixedValueEntry name="sync" type="Sync" fixedValue="1ACF"/>
          <FixedValueEntry name="scale" type="Real" fixedValue="1.5"/>
          <Entry name="value" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Point">
        <EntryList>
          <Entry name="x" type="U4"/>
          <Entry name="y" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Row">
        <EntryList>
          <Entry name="count" type="U8"/>
          <ListEntry name="cells" type="U8" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Path">
        <EntryList>
          <Entry name="count" type="U8"/>
          <ListEntry name="points" type="Point" listLengthField="count"/>
          <ListEntry name="weights" type="U4" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Table">
        <EntryList>
          <LengthEntry name="length" type="U8"/>
          <Entry name="count" type="U8"/>
          <ListEntry name="rows" type="Row" listLengthField="count"/>
          <ErrorControlEntry name="sum" type="U8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Words">
        <EntryList>
          <Entry name="count" type="U8"/>
          <ListEntry name="words" type="Word" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Linear">
        <EntryList>
          <LengthEntry name="length" type="U8">
            <PolynomialCalibrator>
              <Term coefficient="2" exponent="0"/>
              <Term coefficient="2" exponent="1"/>
            </PolynomialCalibrator>
          </LengthEntry>
          <Entry name="count" type="U8"/>
          <ListEntry name="data" type="U8" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Splined">
        <EntryList>
          <LengthEntry name="length" type="U8">
            <SplineCalibrator>
              <SplinePoint raw="0" calibrated="2"/>
              <SplinePoint raw="4" calibrated="6"/>
              <SplinePoint raw="8" calibrated="14"/>
            </SplineCalibrator>
          </LengthEntry>
          <Entry name="count" type="U8"/>
          <ListEntry name="data" type="U8" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Ccitt">
        <EntryList>
          <Entry name="data" type="U8">
            <ArrayDimensions>
              <Dimension size="9"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="U16" errorControlType="CRC16_CCITT"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Crc8">
        <EntryList>
          <Entry name="data" type="U8">
            <ArrayDimensions>
              <Dimension size="9"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="U8" errorControlType="CRC8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Crc32">
        <EntryList>
          <Entry name="data" type="U8">
            <ArrayDimensions>
              <Dimension size="9"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="U32" errorControlType="CRC32"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Crc32c">
        <EntryList>
          <Entry name="data" type="U8">
            <ArrayDimensions>
              <Dimension size="9"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="U32" errorControlType="CRC32C"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Sum">
        <EntryList>
          <Entry name="data" type="U8">
            <ArrayDimensions>
              <Dimension size="9"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="U32" errorControlType="CHECKSUM"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Xor">
        <EntryList>
          <Entry name="data" type="U8">
            <ArrayDimensions>
              <Dimension size="9"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="U8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="CheckInside">
        <EntryList>
          <Entry name="head" type="U8">
            <ArrayDimensions>
              <Dimension size="4"/>
            </ArrayDimensions>
          </Entry>
          <ErrorControlEntry name="check" type="Little" errorControlType="CRC16_CCITT"/>
          <Entry name="tail" type="U8">
            <ArrayDimensions>
              <Dimension size="5"/>
            </ArrayDimensions>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Optional">
        <EntryList>
          <Entry name="kind" type="Kind"/>
          <Entry name="level" type="U8"/>
          <Entry name="data" type="U16">
            <PresentWhen>
              <ValueConstraint entry="kind" value="Data"/>
            </PresentWhen>
          </Entry>
          <PaddingEntry sizeInBits="8">
            <PresentWhen>
              <ValueConstraint entry="kind" value="Ping"/>
            </PresentWhen>
          </PaddingEntry>
          <Entry name="point" type="U8">
            <ArrayDimensions>
              <Dimension size="2"/>
            </ArrayDimensions>
            <PresentWhen>
              <RangeConstraint entry="level">
                <MinMaxRange min="5" rangeType="atLeast"/>
              </RangeConstraint>
            </PresentWhen>
          </Entry>
          <Entry name="last" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="OptionalCheck">
        <EntryList>
          <Entry name="guarded" type="Flag"/>
          <PaddingEntry sizeInBits="7"/>
          <Entry name="value" type="U8"/>
          <ErrorControlEntry name="sum" type="U8" errorControlType="CHECKSUM_LONGITUDINAL">
            <PresentWhen>
              <ValueConstraint entry="guarded" value="true"/>
            </PresentWhen>
          </ErrorControlEntry>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Header">
        <EntryList>
          <Entry name="kind" type="Kind"/>
          <LengthEntry name="length" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Frame" abstract="true">
        <EntryList>
          <Entry name="header" type="Header"/>
          <Entry name="code" type="U8"/>
        </EntryList>
        <TrailerEntryList>
          <ErrorControlEntry name="crc" type="U16" errorControlType="CRC16_CCITT"/>
        </TrailerEntryList>
      </ContainerDataType>
      <ContainerDataType name="Ping" baseType="Frame">
        <ConstraintSet>
          <ValueConstraint entry="header.kind" value="Ping"/>
        </ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="Data" baseType="Frame">
        <ConstraintSet>
          <ValueConstraint entry="header.kind" value="Data"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="value" type="U8"/>
        </EntryList>
        <TrailerEntryList>
          <FixedValueEntry name="end" type="U8" fixedValue="0xEE"/>
        </TrailerEntryList>
      </ContainerDataType>
      <ContainerDataType name="Burst" baseType="Data">
        <ConstraintSet>
          <RangeConstraint entry="code">
            <MinMaxRange min="16" max="31" rangeType="inclusiveMinInclusiveMax"/>
          </RangeConstraint>
        </ConstraintSet>
        <EntryList>
          <Entry name="count" type="U8"/>
          <ListEntry name="samples" type="U16" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <SubRangeDataType name="Urgent" baseType="U8">
        <Range>
          <MinMaxRange min="200" max="255" rangeType="inclusiveMinInclusiveMax"/>
        </Range>
      </SubRangeDataType>
      <ContainerDataType name="Alarm" baseType="Frame">
        <ConstraintSet>
          <RangeConstraint entry="header.kind">
            <EnumeratedRange>
              <Label>Log</Label>
              <Label>Dump</Label>
            </EnumeratedRange>
          </RangeConstraint>
          <TypeConstraint entry="code" type="Urgent"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="cause" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Shape" abstract="true">
        <EntryList>
          <Entry name="sides" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Polygon" baseType="Shape" abstract="true">
        <EntryList>
          <Entry name="colour" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Triangle" baseType="Polygon">
        <ConstraintSet>
          <ValueConstraint entry="sides" value="3"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="base" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Square" baseType="Polygon">
        <ConstraintSet>
          <ValueConstraint entry="sides" value="2 + 2"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="edge" type="U16"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Drawing">
        <EntryList>
          <Entry name="first" type="Shape"/>
          <Entry name="pair" type="Shape">
            <ArrayDimensions>
              <Dimension size="2"/>
            </ArrayDimensions>
          </Entry>
          <Entry name="count" type="U8"/>
          <ListEntry name="more" type="Shape" listLengthField="count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Shifted">
        <EntryList>
          <Entry name="before" type="U4"/>
          <Entry name="shape" type="Shape"/>
          <Entry name="after" type="U4"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Note" abstract="true">
        <EntryList>
          <Entry name="kind" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Memo" baseType="Note">
        <ConstraintSet>
          <ValueConstraint entry="kind" value="1"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="text" type="Word"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="ShiftedNote">
        <EntryList>
          <Entry name="before" type="U4"/>
          <Entry name="note" type="Note"/>
          <Entry name="after" type="U4"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Record" abstract="true">
        <EntryList>
          <Entry name="id" type="U8"/>
        </EntryList>
        <TrailerEntryList>
          <Entry name="status" type="U8"/>
        </TrailerEntryList>
      </ContainerDataType>
      <ContainerDataType name="Good" baseType="Record">
        <ConstraintSet>
          <ValueConstraint entry="status" value="0"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="value" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Bad" baseType="Record">
        <ConstraintSet>
          <ValueConstraint entry="status" value="1"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="reason" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Request" abstract="true">
        <EntryList>
          <Entry name="id" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Read" baseType="Request">
        <ConstraintSet>
          <ValueConstraint entry="op" value="1"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="op" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Write" baseType="Request">
        <ConstraintSet>
          <ValueConstraint entry="op" value="2"/>
        </ConstraintSet>
        <EntryList>
          <Entry name="op" type="U8"/>
          <Entry name="value" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Topic" abstract="true">
        <EntryList>
          <Entry name="id" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Left" baseType="Topic">
        <EntryList>
          <Entry name="a" type="U8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Right" baseType="Topic">
        <EntryList>
          <Entry name="b" type="U8"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
