<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <ContainerDataType name="Packet">
        <EntryList>
          <ListEntry name="Items" type="U8" listLengthField="Count"/>
          <Entry name="Count" type="U8"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
