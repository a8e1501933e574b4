<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds" xmlns:xi="http://www.w3.org/2001/XInclude">
  <Device name="Fan">
    <Metadata>
      <Category name="Maker">
        <MetadataValueSet>
          <StringValue name="Serial" value="0042"/>
          <DateValue name="Built" value="2024-02-29"/>
        </MetadataValueSet>
      </Category>
      <MetadataValueSet>
        <IntegerValue name="Blades" value="13"/>
        <FloatValue name="Mass" value="2.5"/>
        <IntegerValue name="MaskBytes">
          <MathOperation>
            <VariableRef variableRef="Blades"/>
            <Value value="8"/>
            <Operator operator="divide"/>
            <Operator operator="ceil"/>
          </MathOperation>
        </IntegerValue>
        <FloatValue name="Ratio">
          <MathOperation>
            <VariableRef variableRef="Mass"/>
            <Value value="10"/>
            <Operator operator="swap"/>
            <Operator operator="subtract"/>
          </MathOperation>
        </FloatValue>
        <IntegerValue name="Opcode">
          <Conditional>
            <Condition>
              <Condition>
                <FirstOperand variableRef="Blades"/>
                <ComparisonOperator>greaterThan</ComparisonOperator>
                <Value value="16"/>
              </Condition>
            </Condition>
            <OnConditionTrue>
              <Assignment>
                <Value value="9"/>
              </Assignment>
            </OnConditionTrue>
            <OnConditionFalse>
              <Assignment>
                <Value value="7"/>
              </Assignment>
            </OnConditionFalse>
          </Conditional>
        </IntegerValue>
      </MetadataValueSet>
    </Metadata>
  </Device>
  <xi:include href="common.xml" xpointer="element(/1/1)"/>
  <Package name="Acme/Fan">
    <DataTypeSet>
      <ContainerDataType name="Report">
        <EntryList>
          <FixedValueEntry name="opcode" type="Acme/Common/U8" fixedValue="${Opcode}"/>
          <Entry name="id" type="Acme/Common/U${MISSION/ID_BITS}"/>
          <Entry name="count" type="Acme/Common/Count"/>
          <Entry name="slots" type="Acme/Common/U8">
            <ArrayDimensions>
              <Dimension size="${MISSION/SLOTS} - 1"/>
            </ArrayDimensions>
          </Entry>
          <Entry name="mask" type="Acme/Common/U8">
            <ArrayDimensions>
              <Dimension size="${MaskBytes}"/>
            </ArrayDimensions>
          </Entry>
          <Entry name="extra" type="Acme/Common/U8">
            <ArrayDimensions>
              <Dimension size="${EXTRA}"/>
            </ArrayDimensions>
          </Entry>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <ComponentSet>
      <Component name="Driver">
        <DataTypeSet>
          <IntegerDataType name="Speed">
            <IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="littleEndian"/>
          </IntegerDataType>
          <ContainerDataType name="SetSpeed">
            <EntryList>
              <Entry name="speed" type="Speed"/>
              <Entry name="ramp" type="Acme/Common/U8"/>
            </EntryList>
          </ContainerDataType>
        </DataTypeSet>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
