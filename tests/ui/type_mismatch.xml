<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <BooleanDataType name="Flag"/>
    </DataTypeSet>
    <ComponentSet>
      <Component name="Driver">
        <Implementation>
          <VariableSet><Variable name="count" type="U8"/><Variable name="ready" type="Flag"/></VariableSet>
          <ActivitySet>
            <Activity name="Copy">
              <Body>
                <Assignment outputVariableRef="count"><VariableRef variableRef="ready"/></Assignment>
              </Body>
            </Activity>
          </ActivitySet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</PackageFile>
