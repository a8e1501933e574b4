<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Alt" shortDescription="Alternates that only a whole transaction tells apart">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Big"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Little"><IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="littleEndian"/></IntegerDataType>
      <IntegerDataType name="Word"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <ContainerDataType name="Pair">
        <EntryList><Entry name="x" type="U8"/><Entry name="y" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Stamp">
        <EntryList>
          <PaddingEntry sizeInBits="8"/>
          <FixedValueEntry name="list" type="U8" fixedValue="[1,2]">
            <ArrayDimensions><Dimension size="2"/></ArrayDimensions>
          </FixedValueEntry>
          <FixedValueEntry name="pair" type="Pair" fixedValue='{"x": 3, "y": 4}'/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Registers" level="subnetwork">
        <GenericTypeSet>
          <GenericType name="Address" baseType="U8"/>
          <GenericType name="Data"/>
        </GenericTypeSet>
        <CommandSet>
          <Command name="Read" mode="sync">
            <Argument name="address" type="Address" mode="in" defaultValue="32"/>
            <Argument name="data" type="Data" mode="out" dataUnit="true"/>
          </Command>
          <Command name="Write" mode="sync">
            <Argument name="address" type="Address" mode="in"/>
            <Argument name="data" type="Data" mode="in" dataUnit="true"/>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="Events">
        <GenericTypeSet>
          <GenericType name="Address" baseType="U8"/>
          <GenericType name="Data"/>
        </GenericTypeSet>
        <CommandSet>
          <Command name="Post" mode="async">
            <Argument name="address" type="Address"/>
            <Argument name="data" type="Data" dataUnit="true"/>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="Sink">
        <GenericTypeSet><GenericType name="T"/></GenericTypeSet>
        <CommandSet>
          <Command name="Put" mode="async">
            <Argument name="values" type="T">
              <ArrayDimensions><Dimension size="2"/></ArrayDimensions>
            </Argument>
          </Command>
          <Command name="Level" mode="async">
            <Argument name="level" type="T">
              <ValidRange><MinMaxRange min="1" max="9"/></ValidRange>
            </Argument>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="Sevens">
        <BaseInterfaceSet>
          <Interface type="Sink">
            <GenericTypeMapSet><GenericTypeMap name="T" type="U8" fixedValue="7"/></GenericTypeMapSet>
          </Interface>
        </BaseInterfaceSet>
      </Interface>
      <Interface name="Source">
        <GenericTypeSet><GenericType name="T"/></GenericTypeSet>
        <CommandSet>
          <Command name="Give" mode="async"><Argument name="value" type="T" dataUnit="true"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Drain">
        <GenericTypeSet><GenericType name="T"/></GenericTypeSet>
        <CommandSet>
          <Command name="Take" mode="async"><Argument name="value" type="T" dataUnit="true"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Both">
        <BaseInterfaceSet>
          <Interface type="Source">
            <GenericTypeMapSet>
              <AlternateSet><Alternate><GenericTypeMap name="T" type="Big"/></Alternate></AlternateSet>
            </GenericTypeMapSet>
          </Interface>
          <Interface type="Drain">
            <GenericTypeMapSet>
              <AlternateSet><Alternate><GenericTypeMap name="T" type="Little"/></Alternate></AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </BaseInterfaceSet>
      </Interface>
      <Interface name="Outer">
        <ParameterSet>
          <Parameter name="Level" type="Word"/>
          <Parameter name="Rate" type="U8" mode="async"/>
        </ParameterSet>
      </Interface>
      <Interface name="Inner">
        <GenericTypeSet><GenericType name="T"/></GenericTypeSet>
        <ParameterSet><Parameter name="Steps" type="T"/></ParameterSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Reader">
        <RequiredInterfaceSet>
          <Interface name="Bus" type="Registers">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="16"/><GenericTypeMap name="Data" type="Big"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="32"/><GenericTypeMap name="Data" type="Little"/></Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet><Variable name="word" type="Word"/></VariableSet>
          <ActivitySet>
            <Activity name="Fetch">
              <Argument name="address" type="U8"/>
              <Body>
                <SendCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="address"><VariableRef variableRef="address"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="FetchBoth">
              <Body>
                <SendCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="address"><Value value="32"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="address"><Value value="16"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="FetchOther">
              <Body><SendCommandPrimitive interface="Bus" command="Read" transaction="other"/></Body>
            </Activity>
            <Activity name="FetchDefault">
              <Body><SendCommandPrimitive interface="Bus" command="Read" transaction="io"/></Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Main">
              <EntryState name="Ready"/>
              <Transition name="GotOther" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="other">
                  <ArgumentValue name="data" outputVariableRef="word"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Got" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="data" outputVariableRef="word"/>
                </OnCommandPrimitive>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Server">
        <ProvidedInterfaceSet>
          <Interface name="Bus" type="Registers">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="16"/><GenericTypeMap name="Data" type="Big"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="32"/><GenericTypeMap name="Data" type="Little"/></Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
          <Interface name="Events" type="Events">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="16"/><GenericTypeMap name="Data" type="Big"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="32"/><GenericTypeMap name="Data" type="Little"/></Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </ProvidedInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="word" type="Word"/>
            <Variable name="big" type="Big"/>
            <Variable name="little" type="Little"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Answer">
              <Body>
                <SendCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="data"><VariableRef variableRef="word"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Main">
              <EntryState name="Ready"/>
              <Transition name="Asked" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="io"/>
                <Do activity="Answer"/>
              </Transition>
              <Transition name="Big" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Events" command="Post">
                  <ArgumentValue name="data" outputVariableRef="big"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Little" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Events" command="Post">
                  <ArgumentValue name="data" outputVariableRef="little"/>
                </OnCommandPrimitive>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Writer">
        <RequiredInterfaceSet>
          <Interface name="Sevens" type="Sevens"/>
          <Interface name="Plain" type="Sink">
            <GenericTypeMapSet><GenericTypeMap name="T" type="U8"/></GenericTypeMapSet>
          </Interface>
          <Interface name="Wide" type="Sink">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate><GenericTypeMap name="T" type="Big"/></Alternate>
                <Alternate>
                  <GenericTypeMap name="T" type="Big"><IntegerDataEncoding sizeInBits="8"/></GenericTypeMap>
                </Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
          <Interface name="Both" type="Both"/>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="stamp" type="Stamp"/>
            <Variable name="pair" type="Pair"/>
            <Variable name="word" type="Word" initialValue="0x1234"/>
            <Variable name="bytes" type="U8">
              <ArrayDimensions><Dimension size="2"/></ArrayDimensions>
            </Variable>
            <Variable name="1" type="U8" initialValue="1" readOnly="true"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="SendAll">
              <Body>
                <SendCommandPrimitive interface="Sevens" command="Put"/>
                <Assignment outputVariableRef="bytes"><VariableRef variableRef="stamp.list"/></Assignment>
                <Assignment outputVariableRef="pair"><VariableRef variableRef="stamp.pair"/></Assignment>
                <SendCommandPrimitive interface="Wide" command="Put">
                  <ArgumentValue name="values"><VariableRef variableRef="bytes"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Both" command="Give">
                  <ArgumentValue name="value"><VariableRef variableRef="word"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Both" command="Take">
                  <ArgumentValue name="value"><VariableRef variableRef="word"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Level">
              <Argument name="1" type="U8"/>
              <Body>
                <SendCommandPrimitive interface="Plain" command="Level">
                  <ArgumentValue name="level"><VariableRef variableRef="1"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
        </Implementation>
      </Component>
      <Component name="Scaler">
        <ProvidedInterfaceSet><Interface name="Outer" type="Outer"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet>
          <Interface name="Inner" type="Inner">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate>
                  <GenericTypeMap name="T" type="U8">
                    <ValidRange><MinMaxRange min="0" max="9"/></ValidRange>
                  </GenericTypeMap>
                </Alternate>
                <Alternate>
                  <GenericTypeMap name="T" type="U8">
                    <ValidRange><MinMaxRange min="20" max="99"/></ValidRange>
                  </GenericTypeMap>
                </Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet><Variable name="rate" type="U8"/></VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="Outer" parameter="Rate" variableRef="rate"/>
          </ParameterMapSet>
          <ParameterActivityMapSet>
            <ParameterActivityMap>
              <Provided name="level" interface="Outer" parameter="Level"/>
              <Required name="steps" interface="Inner" parameter="Steps"/>
              <GetActivity>
                <Assignment outputVariableRef="level"><VariableRef variableRef="steps"/></Assignment>
              </GetActivity>
              <SetActivity>
                <Assignment outputVariableRef="steps"><VariableRef variableRef="level"/></Assignment>
              </SetActivity>
            </ParameterActivityMap>
          </ParameterActivityMapSet>
        </Implementation>
      </Component>
      <Component name="Poller">
        <RequiredInterfaceSet>
          <Interface name="Bus" type="Registers">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="16"/><GenericTypeMap name="Data" type="Big"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="32"/><GenericTypeMap name="Data" type="Little"/></Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="big" type="Big"/>
            <Variable name="little" type="Little"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="AskBig">
              <Body><SendCommandPrimitive interface="Bus" command="Read" transaction="big"/></Body>
            </Activity>
            <Activity name="AskLittle">
              <Body><SendCommandPrimitive interface="Bus" command="Read" transaction="little"/></Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Main">
              <EntryState name="Idle"/>
              <State name="Busy"/>
              <State name="Resting"/>
              <Transition name="Poll" fromState="Idle" toState="Busy">
                <OnTimer nanosecondsAfterEntry="100000000"/>
                <Do activity="AskBig"/>
              </Transition>
              <Transition name="GotBig" fromState="Busy" toState="Idle">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="big">
                  <ArgumentValue name="data" outputVariableRef="big"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="GotLittle" fromState="Busy" toState="Idle">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="little">
                  <ArgumentValue name="data" outputVariableRef="little"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Silent" fromState="Busy" toState="Resting">
                <OnTimer nanosecondsAfterEntry="10000000"/>
              </Transition>
              <Transition name="Other" fromState="Resting" toState="Busy">
                <OnTimer nanosecondsAfterEntry="10000000"/>
                <Do activity="AskLittle"/>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</PackageFile>
