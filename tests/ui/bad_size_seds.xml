<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Level">
        <IntegerDataEncoding sizeInBits="4" encoding="unsigned"/>
        <Range><MinMaxRange min="0" max="100" rangeType="inclusiveMinInclusiveMax"/></Range>
      </IntegerDataType>
      <ContainerDataType name="Packet">
        <EntryList>
          <Entry name="Level" type="Level"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
