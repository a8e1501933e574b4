<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Rig">
    <DataTypeSet>
      <IntegerDataType name="U4"><IntegerDataEncoding sizeInBits="4" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Count"/>
      <SubRangeDataType name="Percent" baseType="U8">
        <Range><MinMaxRange min="0" max="100" rangeType="inclusiveMinInclusiveMax"/></Range>
      </SubRangeDataType>
      <EnumeratedDataType name="Side">
        <EnumerationList><Enumeration label="Left" value="0"/><Enumeration label="Right"/></EnumerationList>
      </EnumeratedDataType>
      <ArrayDataType name="Levels" dataTypeRef="U8"><DimensionList><Dimension indexTypeRef="Side"/></DimensionList></ArrayDataType>
      <ArrayDataType name="Shares" dataTypeRef="Percent"><DimensionList><Dimension size="2"/></DimensionList></ArrayDataType>
      <StringDataType name="Word" length="4" fixedLength="false"><StringDataEncoding terminationByte="0"/></StringDataType>
      <BinaryDataType name="Chunk" sizeInBits="32" fixedSize="false"/>
      <ContainerDataType name="Even">
        <EntryList>
          <FixedValueEntry name="Tag" type="Word" fixedValue="ok"/>
          <Entry name="N" type="U8"/>
          <ListEntry name="Items" type="U8" listLengthField="N"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Odd">
        <EntryList>
          <Entry name="N" type="U4"/>
          <ListEntry name="Items" type="U8" listLengthField="N"/>
          <PaddingEntry sizeInBits="4"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Order" abstract="true"><EntryList><Entry name="Kind" type="U8"/></EntryList></ContainerDataType>
      <ContainerDataType name="Fill" baseType="Order">
        <ConstraintSet><ValueConstraint entry="Kind" value="1"/></ConstraintSet>
        <EntryList><Entry name="Rate" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Drain" baseType="Order">
        <ConstraintSet><ValueConstraint entry="Kind" value="2"/></ConstraintSet>
        <EntryList><Entry name="Rate" type="U8"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Registers">
        <GenericTypeSet><GenericType name="Data"/></GenericTypeSet>
        <CommandSet><Command name="Put" mode="async"><Argument name="data" type="Data"/></Command></CommandSet>
      </Interface>
      <Interface name="Narrow">
        <BaseInterfaceSet>
          <Interface type="Registers"><GenericTypeMapSet><GenericTypeMap name="Data" type="U8"/></GenericTypeMapSet></Interface>
        </BaseInterfaceSet>
      </Interface>
      <Interface name="Plain">
        <BaseInterfaceSet>
          <Interface type="Narrow"/>
          <Interface type="Registers"><GenericTypeMapSet><GenericTypeMap type="U8" name="Data"/></GenericTypeMapSet></Interface>
        </BaseInterfaceSet>
      </Interface>
      <Interface name="Either">
        <BaseInterfaceSet>
          <Interface type="Registers">
            <GenericTypeMapSet>
              <GenericTypeMap name="Data" type="U8"/>
              <AlternateSet>
                <Alternate><GenericTypeMap name="Data" type="Side"/></Alternate>
                <Alternate><GenericTypeMap name="Data" type="U16"/></Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </BaseInterfaceSet>
      </Interface>
      <Interface name="Renamed">
        <BaseInterfaceSet>
          <Interface type="Either"><GenericTypeMapSet><GenericTypeMap name="Data" type="Cell"/></GenericTypeMapSet></Interface>
        </BaseInterfaceSet>
        <GenericTypeSet><GenericType name="Cell"/></GenericTypeSet>
      </Interface>
      <Interface name="Line">
        <GenericTypeSet><GenericType name="Magic"/></GenericTypeSet>
        <ParameterSet><Parameter name="Baud" type="U8"/></ParameterSet>
        <CommandSet>
          <Command name="Hello" mode="async"><Argument name="magic" type="Magic" mode="out" dataUnit="true"/></Command>
          <Command name="Identify"><Argument name="magic" type="Magic" mode="out"/></Command>
          <Command name="Write"><Argument name="data" type="Chunk" dataUnit="true" defaultValue="0d0a"/></Command>
          <Command name="Swap"><Argument name="value" type="U8" mode="inout"/></Command>
          <Command name="Read"><Argument name="value" type="U8" mode="out"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Store">
        <ProvidedInterfaceSet><Interface name="In" type="Renamed"/></ProvidedInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="share" type="Percent"/>
            <Variable name="copy" type="Percent"/>
            <Variable name="wide" type="U16"/>
            <Variable name="side" type="Side"/>
            <Variable name="levels" type="Levels"/>
            <Variable name="order" type="Order"/>
            <Variable name="even" type="Even"/>
            <Variable name="odd" type="Odd"/>
            <Variable name="tag" type="Word"/>
            <Variable name="count" type="Count"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Double">
              <Argument name="half" type="Percent"/>
              <Body>
                <MathOperation outputVariableRef="wide">
                  <VariableRef variableRef="half"/><Value value="2"/><Operator operator="multiply"/>
                </MathOperation>
              </Body>
            </Activity>
            <Activity name="Copy">
              <Body>
                <Assignment outputVariableRef="copy"><VariableRef variableRef="share"/></Assignment>
                <Assignment outputVariableRef="order.Rate"><VariableRef variableRef="levels[Right]"/></Assignment>
                <Assignment outputVariableRef="levels[side]"><Value value="1"/></Assignment>
              </Body>
            </Activity>
            <Activity name="Compare">
              <Body>
                <Assignment outputVariableRef="tag"><VariableRef variableRef="even.Tag"/></Assignment>
                <Conditional>
                  <Condition>
                    <ANDedConditions>
                      <TypeCondition><FirstOperand variableRef="levels"/><TypeOperand>Shares</TypeOperand></TypeCondition>
                      <Condition>
                        <FirstOperand variableRef="even.Items"/>
                        <ComparisonOperator>notEquals</ComparisonOperator>
                        <SecondOperand variableRef="odd.Items"/>
                      </Condition>
                    </ANDedConditions>
                  </Condition>
                  <OnConditionTrue><Assignment outputVariableRef="count"><Value value="1"/></Assignment></OnConditionTrue>
                </Conditional>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Storing">
              <EntryState name="On"/>
              <Transition name="Put" fromState="On" toState="On">
                <OnCommandPrimitive interface="In" command="Put"><ArgumentValue name="data" outputVariableRef="wide"/></OnCommandPrimitive>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Modem">
        <ProvidedInterfaceSet><Interface name="Host" type="Plain"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet>
          <Interface name="Into" type="Line">
            <GenericTypeMapSet><GenericTypeMap name="Magic" type="U8" fixedValue="90"/></GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="Rate" type="U8" initialValue="9" readOnly="true"/>
            <Variable name="magic" type="U16"/>
            <Variable name="sent" type="U8" initialValue="1"/>
            <Variable name="slow" type="U8"/>
            <Variable name="fast" type="U8"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Identify">
              <Body>
                <SendCommandPrimitive interface="Into" command="Identify">
                  <ArgumentValue name="magic"><VariableRef variableRef="magic"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Swap">
              <Body>
                <SendCommandPrimitive interface="Into" command="Swap">
                  <ArgumentValue name="value"><VariableRef variableRef="sent"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Wake"><Body><SendCommandPrimitive interface="Into" command="Write"/></Body></Activity>
            <Activity name="AskSlow"><Body><SendCommandPrimitive interface="Into" command="Read" transaction="Slow"/></Body></Activity>
            <Activity name="AskFast">
              <Body>
                <SendCommandPrimitive interface="Into" command="Read" transaction="Fast">
                  <ArgumentValue name="value"><VariableRef variableRef="sent"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Talking">
              <EntryState name="On"/>
              <Transition name="Hello" fromState="On" toState="On">
                <OnCommandPrimitive interface="Into" command="Hello"><ArgumentValue name="magic" outputVariableRef="magic"/></OnCommandPrimitive>
              </Transition>
              <Transition name="Swapped" fromState="On" toState="On">
                <OnCommandPrimitive interface="Into" command="Swap"><ArgumentValue name="value" outputVariableRef="fast"/></OnCommandPrimitive>
              </Transition>
              <Transition name="Slow" fromState="On" toState="On">
                <OnCommandPrimitive interface="Into" command="Read" transaction="Slow">
                  <ArgumentValue name="value" outputVariableRef="slow"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Fast" fromState="On" toState="On">
                <OnCommandPrimitive interface="Into" command="Read" transaction="Fast">
                  <ArgumentValue name="value" outputVariableRef="fast"/>
                </OnCommandPrimitive>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</PackageFile>
