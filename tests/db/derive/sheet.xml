<PackageFile>
  <Package name="Sheet">
    <DataTypeSet>
      <IntegerDataType name="U3"><IntegerDataEncoding sizeInBits="3" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="S12"><IntegerDataEncoding sizeInBits="12" encoding="twosComplement"/></IntegerDataType>
      <IntegerDataType name="U16Little"><IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="littleEndian"/></IntegerDataType>
      <BooleanDataType name="Flag"/>
      <FloatDataType name="Single"><FloatDataEncoding encodingAndPrecision="IEEE754_2008_single" sizeInBits="32"/></FloatDataType>
      <ContainerDataType name="Sample">
        <EntryList>
          <Entry name="Version" type="U3"/><Entry name="Armed" type="Flag"/><Entry name="Offset" type="S12"/>
          <Entry name="Gain" type="Single"/><Entry name="Count" type="U8"/><ListEntry name="Words" type="U16Little" listLengthField="Count"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
