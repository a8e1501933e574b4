<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="SB" shortDescription="The software bus">
    <DeclaredInterfaceSet>
      <Interface name="Telecommand" level="functional">
        <GenericTypeSet><GenericType name="TelecommandDataType" baseType="MSG/Command"/></GenericTypeSet>
        <ParameterSet><Parameter name="TopicId" type="MSG/uint16" mode="sync"/></ParameterSet>
        <CommandSet>
          <Command name="indication" mode="async"><Argument name="data" type="TelecommandDataType" mode="out"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Telemetry" level="functional">
        <GenericTypeSet><GenericType name="TelemetryDataType" baseType="MSG/Telemetry"/></GenericTypeSet>
        <ParameterSet><Parameter name="TopicId" type="MSG/uint16" mode="sync"/></ParameterSet>
        <CommandSet>
          <Command name="indication" mode="async"><Argument name="data" type="TelemetryDataType" mode="in"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
  </Package>
</PackageFile>
