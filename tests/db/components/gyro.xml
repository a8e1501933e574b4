<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Gyro" shortDescription="A gyroscope whose registers are on an I2C bus">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Identity"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <AliasDataType name="Gain" type="U8"/>
      <AliasDataType name="Threshold" type="U8"/>
      <IntegerDataType name="Temperature"><IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/></IntegerDataType>
      <IntegerDataType name="Count"><IntegerDataEncoding sizeInBits="16" encoding="twosComplement" byteOrder="littleEndian"/></IntegerDataType>
      <EnumeratedDataType name="Power">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration label="Off" value="0"/>
          <Enumeration label="On" value="15"/>
        </EnumerationList>
      </EnumeratedDataType>
      <EnumeratedDataType name="Axis">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration label="X" value="0"/>
          <Enumeration label="Y" value="1"/>
          <Enumeration label="Z" value="2"/>
        </EnumerationList>
      </EnumeratedDataType>
      <EnumeratedDataType name="Face">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration label="Z" value="0"/>
          <Enumeration label="Y" value="1"/>
          <Enumeration label="X" value="2"/>
        </EnumerationList>
      </EnumeratedDataType>
      <ArrayDataType name="Rates" dataTypeRef="Count">
        <DimensionList><Dimension indexTypeRef="Axis"/></DimensionList>
      </ArrayDataType>
      <ArrayDataType name="Offsets" dataTypeRef="Count">
        <DimensionList><Dimension indexTypeRef="Axis"/></DimensionList>
      </ArrayDataType>
      <FloatDataType name="Real"><FloatDataEncoding encodingAndPrecision="IEEE754_2008_double" sizeInBits="64"/></FloatDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Registers" level="subnetwork">
        <GenericTypeSet>
          <GenericType name="Address" baseType="U8"/>
          <GenericType name="Data"/>
        </GenericTypeSet>
        <CommandSet>
          <Command name="Read" mode="sync">
            <Argument name="address" type="Address" mode="in"/>
            <Argument name="data" type="Data" mode="out" dataUnit="true"/>
          </Command>
          <Command name="Write" mode="sync">
            <Argument name="address" type="Address" mode="in"/>
            <Argument name="data" type="Data" mode="in" dataUnit="true"/>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="Gyroscope" level="functional">
        <ParameterSet><Parameter name="Threshold" type="Threshold" mode="sync"/></ParameterSet>
        <CommandSet>
          <Command name="Sample" mode="sync">
            <Argument name="temperature" type="Temperature" mode="notify"/>
            <Argument name="yaw" type="Real" mode="out"/>
          </Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Driver">
        <ProvidedInterfaceSet><Interface name="Sensor" type="Gyroscope"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet>
          <Interface name="Bus" type="Registers">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x0F"/><GenericTypeMap name="Data" type="Identity"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x20"/><GenericTypeMap name="Data" type="Power"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x21"/><GenericTypeMap name="Data" type="Gain"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x22"/><GenericTypeMap name="Data" type="Threshold"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x26"/><GenericTypeMap name="Data" type="Temperature"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x28"/><GenericTypeMap name="Data" type="Rates"/></Alternate>
                <Alternate><GenericTypeMap name="Address" type="U8" fixedValue="0x30"/><GenericTypeMap name="Data" type="Offsets"/></Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="identity" type="Identity"/>
            <Variable name="gain" type="Gain" initialValue="2"/>
            <Variable name="threshold" type="Threshold" initialValue="40"/>
            <Variable name="temperature" type="Temperature"/>
            <Variable name="rates" type="Rates"/>
            <Variable name="offsets" type="Offsets"/>
            <Variable name="face" type="Face"/>
            <Variable name="yaw" type="Real"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="Sensor" parameter="Threshold" variableRef="threshold"/>
          </ParameterMapSet>
          <ActivitySet>
            <Activity name="Probe">
              <Body><SendCommandPrimitive interface="Bus" command="Read" transaction="probe"/></Body>
            </Activity>
            <Activity name="Configure">
              <Body>
                <SendCommandPrimitive interface="Bus" command="Write">
                  <ArgumentValue name="data"><VariableRef variableRef="threshold"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Bus" command="Write">
                  <ArgumentValue name="data"><VariableRef variableRef="gain"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Bus" command="Write">
                  <ArgumentValue name="data"><Value value="On"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="ReadTemperature">
              <Body>
                <SendCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="address"><Value value="0x26"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="ReadRates">
              <Body>
                <SendCommandPrimitive interface="Sensor" command="Sample" transaction="sample">
                  <ArgumentValue name="temperature"><VariableRef variableRef="temperature"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="address"><Value value="0x28"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Report">
              <Body>
                <MathOperation outputVariableRef="yaw">
                  <VariableRef variableRef="rates[Z]"/>
                  <VariableRef variableRef="gain"/>
                  <Operator operator="divide"/>
                  <Operator operator="round"/>
                </MathOperation>
                <SendCommandPrimitive interface="Sensor" command="Sample" transaction="sample">
                  <ArgumentValue name="yaw"><VariableRef variableRef="yaw"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="GiveUp">
              <Body>
                <SendCommandPrimitive interface="Sensor" command="Sample" transaction="sample" failed="true"/>
              </Body>
            </Activity>
            <Activity name="Zero">
              <Body>
                <Assignment outputVariableRef="offsets"><VariableRef variableRef="rates"/></Assignment>
                <SendCommandPrimitive interface="Bus" command="Write">
                  <ArgumentValue name="data"><VariableRef variableRef="offsets"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Main" defaultEntryState="Probing">
              <State name="Probing"><OnEntry activity="Probe"/></State>
              <State name="Idle"/>
              <State name="ReadingTemperature"><OnEntry activity="ReadTemperature"/></State>
              <State name="ReadingRates"><OnEntry activity="ReadRates"/></State>
              <ExitState name="Foreign"/>
              <Transition name="Found" fromState="Probing" toState="Idle">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="probe">
                  <ArgumentValue name="data" outputVariableRef="identity"/>
                </OnCommandPrimitive>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="identity"/>
                    <ComparisonOperator>equals</ComparisonOperator>
                    <Value value="0xD3"/>
                  </Condition>
                </Guard>
                <Do activity="Configure"/>
              </Transition>
              <Transition name="NotFound" fromState="Probing" toState="Foreign">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="probe">
                  <ArgumentValue name="data" outputVariableRef="identity"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Start" fromState="Idle" toState="ReadingTemperature">
                <OnCommandPrimitive interface="Sensor" command="Sample" transaction="sample"/>
              </Transition>
              <Transition name="Warm" fromState="ReadingTemperature" toState="ReadingRates">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="data" outputVariableRef="temperature"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Finish" fromState="ReadingRates" toState="Idle">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="io">
                  <ArgumentValue name="data" outputVariableRef="rates"/>
                </OnCommandPrimitive>
                <Do activity="Report"/>
              </Transition>
              <Transition name="Refused" fromState="ReadingRates" toState="Idle">
                <OnCommandPrimitive interface="Bus" command="Read" transaction="io" failed="true"/>
                <Do activity="GiveUp"/>
              </Transition>
              <Transition name="Silent" fromState="ReadingRates" toState="Idle">
                <OnTimer nanosecondsAfterEntry="5000000"/>
                <Do activity="GiveUp"/>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</PackageFile>
