<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Nest" shortDescription="Lengths, checks and constraints that reach through nested containers">
    <Define name="BITS" value="16"/>
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U${BITS}"><IntegerDataEncoding sizeInBits="${BITS}" encoding="unsigned"/></IntegerDataType>
      <EnumeratedDataType name="Side">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration label="Left" value="0"/>
          <Enumeration label="Right" value="1"/>
        </EnumerationList>
      </EnumeratedDataType>
      <BinaryDataType name="Seal" sizeInBits="16" fixedSize="true"/>
      <BinaryDataType name="Blob" sizeInBits="32" fixedSize="false"/>
      <StringDataType name="Token" length="4" fixedLength="false"><StringDataEncoding encoding="VCHAR" terminationByte=" "/></StringDataType>
      <ContainerDataType name="Word">
        <EntryList>
          <Entry name="Value" type="U16"/>
          <ErrorControlEntry name="Check" type="U8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Item">
        <EntryList><LengthEntry name="Len" type="U8"/><Entry name="Value" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Words">
        <EntryList><Entry name="A" type="Word"/><Entry name="B" type="Word"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Items">
        <EntryList>
          <LengthEntry name="Len" type="U8"/>
          <Entry name="Inner" type="Item"/>
          <Entry name="Once" type="Word"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Sealed">
        <EntryList>
          <Entry name="Text" type="U8"><ArrayDimensions><Dimension size="9"/></ArrayDimensions></Entry>
          <ErrorControlEntry name="Crc" type="Seal" errorControlType="CRC16"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Body">
        <EntryList><Entry name="Data" type="Blob"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Chunk">
        <EntryList>
          <LengthEntry name="Len" type="U8"/>
          <Entry name="Name" type="Token"/>
          <Entry name="Body" type="Body"/>
        </EntryList>
        <TrailerEntryList><Entry name="End" type="U8"/></TrailerEntryList>
      </ContainerDataType>
      <ContainerDataType name="Frame" abstract="true">
        <EntryList><Entry name="Kind" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Code">
        <EntryList><FixedValueEntry name="Value" type="U8" fixedValue="21"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Ack" baseType="Frame">
        <ConstraintSet><ValueConstraint entry="Kind" value="1"/></ConstraintSet>
        <EntryList><FixedValueEntry name="Code" type="U8" fixedValue="6"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Nak" baseType="Frame">
        <ConstraintSet><ValueConstraint entry="Kind" value="1"/></ConstraintSet>
        <EntryList><Entry name="Code" type="Code"/><Entry name="Why" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Sync" baseType="Frame">
        <ConstraintSet><ValueConstraint entry="Kind" value="2"/></ConstraintSet>
        <EntryList><FixedValueEntry name="Code" type="U8" fixedValue="22"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Point">
        <EntryList><Entry name="X" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Keyed" abstract="true">
        <EntryList>
          <Entry name="Key" type="U8">
            <ArrayDimensions><Dimension indexTypeRef="Side"/></ArrayDimensions>
          </Entry>
          <Entry name="Path" type="Point">
            <ArrayDimensions><Dimension size="2"/></ArrayDimensions>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Ping" baseType="Keyed">
        <ConstraintSet><ValueConstraint entry="Key[Right]" value="3"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="Pong" baseType="Keyed">
        <ConstraintSet><ValueConstraint entry="Path[1].X" value="4"/></ConstraintSet>
        <EntryList>
          <Entry name="More" type="U8">
            <PresentWhen><ValueConstraint entry="Key[0]" value="1"/></PresentWhen>
          </Entry>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
