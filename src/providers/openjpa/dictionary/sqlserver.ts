import type { PluginSetting } from '../../plugin-settings.js';
import type { DatabaseDictionary, OpenjpaDictionary } from './dictionary.js';
import { allNamed, MILLISECONDS } from './dictionary.js';

export const sqlServerDictionary: DatabaseDictionary = {
  differences: (has) => ({
    types: {
      ...allNamed('IMAGE', ['BLOB', 'LONGVARBINARY']),
      ...allNamed('TEXT', ['CLOB', 'LONGVARCHAR']),
      ...allNamed(has('sqlServerDatetime2') ? 'DATETIME2' : 'DATETIME', ['DATE', 'TIME', 'TIMESTAMP']),
      ...(has('sqlServerDateAndTime') && { DATE: 'DATE', TIME: 'TIME' }),
      TIME_WITH_TIMEZONE: 'TIME',
      TIMESTAMP_WITH_TIMEZONE: 'DATETIMEOFFSET',
      INTEGER: 'INT',
      FLOAT: 'FLOAT(16)',
      DOUBLE: 'FLOAT(32)',
    },
    unsized: 'DATETIME DATETIME2 IMAGE INT MONEY NTEXT SMALLDATETIME SMALLMONEY SQL_VARIANT SYSNAME TEXT',
    identityClause: 'IDENTITY',
    deferredConstraints: false,
    datePrecision: has('sqlServerDatetime2') ? 100 : MILLISECONDS,
  }),
  words: {
    reserved: 'FILE INDEX',
    noColumn: 'FILE INDEX',
    noColumnLater: `
      ADD ALL ALTER AND ANY AS ASC AUTHORIZATION BACKUP BEGIN BETWEEN BREAK BROWSE BULK BY CASCADE CASE CHECK
      CHECKPOINT CLOSE CLUSTERED COALESCE COLLATE COLUMN COMMIT COMPUTE CONSTRAINT CONTAINS CONTAINSTABLE CONTINUE
      CONVERT CREATE CROSS CURRENT CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER CURSOR DATABASE DBCC
      DEALLOCATE DECLARE DEFAULT DELETE DENY DESC DISTINCT DISTRIBUTED DOUBLE DROP ELSE END ERRLVL ESCAPE EXCEPT
      EXEC EXECUTE EXISTS EXIT EXTERNAL FETCH FILLFACTOR FOR FOREIGN FREETEXT FREETEXTTABLE FROM FULL FUNCTION GOTO
      GRANT GROUP HAVING HOLDLOCK IDENTITY IDENTITYCOL IDENTITY_INSERT IF IN INNER INSERT INTERSECT INTO IS JOIN KEY
      KILL LEFT LIKE LINENO MERGE NATIONAL NOCHECK NONCLUSTERED NOT NULL NULLIF OF OFF OFFSETS ON OPEN
      OPENDATASOURCE OPENQUERY OPENROWSET OPENXML OPTION OR ORDER OUTER OVER PERCENT PLAN PRIMARY PRINT PROC
      PROCEDURE PUBLIC RAISERROR READ READTEXT RECONFIGURE REFERENCES REPLICATION RESTORE RESTRICT RETURN REVOKE
      RIGHT ROLLBACK ROWCOUNT ROWGUIDCOL RULE SAVE SCHEMA SELECT SESSION_USER SET SETUSER SHUTDOWN SOME STATISTICS
      SYSTEM_USER TABLE TABLESAMPLE TEXTSIZE THEN TO TOP TRAN TRANSACTION TRIGGER TRUNCATE TSEQUAL UNION UNIQUE
      UPDATE UPDATETEXT USE USER VALUES VARYING VIEW WAITFOR WHEN WHERE WHILE WITH WRITETEXT`,
  },
  connected: withServerTimes,
};

/** On connecting to SQL Server, OpenJPA sets the types of dates and times anew, unless the driver's vendor is given. */
function withServerTimes(
  configured: OpenjpaDictionary,
  connected: OpenjpaDictionary,
  setting: PluginSetting | undefined,
): OpenjpaDictionary {
  if (connected.typeNames.TIMESTAMP === 'DATETIME') return configured;
  if (!setting?.properties.has('DriverVendor')) {
    const { DATE, TIME, TIMESTAMP } = connected.typeNames;
    const typeNames = { ...configured.typeNames, DATE, TIME, TIMESTAMP };
    return { ...configured, typeNames, datePrecision: connected.datePrecision };
  }
  const written = (property: string) => setting.properties.get(`${property}TypeName`) ?? 'DATETIME';
  return {
    ...configured,
    typeNames: {
      ...configured.typeNames,
      DATE: written('Date'),
      TIME: written('Time'),
      TIMESTAMP: written('Timestamp'),
    },
    datePrecision: setting.properties.has('DatePrecision') ? configured.datePrecision : MILLISECONDS,
  };
}
