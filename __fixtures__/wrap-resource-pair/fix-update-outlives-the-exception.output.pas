{ The constructor has just made the list, but it catches the exception, so the list lives on. }
unit Example;

interface

uses
  SysUtils, Classes;

type
  THistory = class
  private
    FLines: TStringList;
  public
    constructor Create;
    destructor Destroy; override;
  end;

implementation

constructor THistory.Create;
begin
  FLines := TStringList.Create;
  try
    FLines.BeginUpdate;
    try
      FLines.LoadFromFile('history.txt');
    finally
      FLines.EndUpdate;
    end;
  except
    FLines.Clear;
  end;
end;

destructor THistory.Destroy;
begin
  FLines.Free;
  inherited;
end;

end.
