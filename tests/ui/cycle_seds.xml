<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <Define name="A" value="${B} + 1"/>
      <Define name="B" value="${A}"/>
      <ContainerDataType name="Packet">
        <EntryList>
          <PaddingEntry sizeInBits="${A}"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
